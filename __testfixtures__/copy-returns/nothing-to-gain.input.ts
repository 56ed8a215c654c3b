// skips frozen: already-protected
// skips typed: already-protected
// skips tagged: not-copyable
// skips loaded: unknown-origin
declare function load(): string[];

export class Holder {
  #frozen = Object.freeze([1]);
  #typed = [1];
  #tagged = Object.assign([1], { source: 'x' }) as number[];
  #loaded: string[] = load();
  frozen() { return this.#frozen; }
  typed(): readonly number[] { return this.#typed; }
  tagged() { return this.#tagged; }
  loaded() { return this.#loaded; }
}
