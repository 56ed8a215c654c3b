// skips afterLoop: held-across-change
// skips afterReturn: held-across-change
// skips afterUsing: held-across-change
class Log {
  #lines = [];
  *#pages() { try { yield 1; } finally { this.#lines.push('closed'); } }
  afterLoop() { for (const page of this.#pages()) if (page) return this.#lines; }
}
console.log(new Log().afterLoop());

class Cursor {
  #rows = [];
  [Symbol.iterator]() { return { next: () => ({ value: 1 }), return: () => ({ value: this.#rows.push('closed') }) }; }
  afterReturn() { for (const row of this) if (row) return this.#rows; }
}
console.log(new Cursor().afterReturn());

class Batch {
  #done = [];
  [Symbol.dispose]() { this.#done.push('flushed'); }
  afterUsing() { using open = this; return this.#done; }
}
console.log(new Batch().afterUsing());
export {};
