const PORTS: number[] = [80, 443];
const LEVELS = ['low', 'high'] as const;
const GRID: Array<number[]> = [[0], [1]];
const PAIRS: [string, number][] = [['a', 1]];

class Shirt {
  static SIZES = ['s', 'm'];
}

console.log(PORTS.includes(80), LEVELS[0], GRID[0]?.length, PAIRS.length, [...Shirt.SIZES].sort());
export {};
