// skips zone: reassigned
// skips total: reassigned
let zone = null;
let total = 0;

export class Clock {
  /** @type {string} */
  static set zone(name) {
    zone = name;
  }
}

/** @type {(step: number) => void} */
export function add(step) {
  total += step;
}

export const state = () => [zone, total];
