// skips out: shared-with-caller
// skips rows: shared-with-caller
// skips fallback: shared-with-caller
// skips key: identity-used
// skips chunk: copied-in-loop
class Sink { constructor(out) { this.out = out; } add() { this.out.push(1); } }
const seen = [];
new Sink(seen).add();
console.log(seen.length);

class View { constructor(rows) { this.rows = rows; } }
const filled = [];
const view = new View(filled);
filled.push(1);
console.log(view.rows.length);

const SHARED = [];
class Defaulted { constructor(fallback = SHARED) { this.list = fallback; } }
const defaulted = new Defaulted();
SHARED.push(defaulted.list.length);

class Keyed { constructor(key) { this.key = key; } }
const identity = [];
console.log(new Keyed(identity).key === identity);

class Cursor { constructor(chunk) { this.chunk = chunk; } }
const big = [1, 2];
for (const index of big) console.log(index, new Cursor(big));
export {};
