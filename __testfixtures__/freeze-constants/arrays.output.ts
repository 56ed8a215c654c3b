const PORTS: readonly number[] = Object.freeze([80, 443]);
const LEVELS = Object.freeze(['low', 'high'] as const);
const GRID: ReadonlyArray<readonly number[]> = Object.freeze([Object.freeze([0]), Object.freeze([1])]);
const PAIRS = Object.freeze<(readonly [string, number])[]>([['a', 1]]);

class Shirt {
  static SIZES = Object.freeze(['s', 'm']);
}

console.log(PORTS.includes(80), LEVELS[0], GRID[0]?.length, PAIRS.length, [...Shirt.SIZES].sort());
export {};
