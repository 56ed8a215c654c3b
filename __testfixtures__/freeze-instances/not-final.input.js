// skips Shape: subclassed
// skips Tally: written
// skips Failure: unknown-base-class
// skips Cached: written
// skips Early: unsupported-syntax
export class Shape { constructor(sides) { this.sides = sides; } }
export class Square extends Shape {}
export class Tally { count = 0; add() { this.count++; } }
export class Failure extends Error { code = 1; }
export class Cached { key = 1; }
Object.defineProperty(Cached.prototype, 'value', { get() { return (this.memo ??= 1); } });
export class Early { constructor(ok) { this.ok = ok; if (ok) return; } }
