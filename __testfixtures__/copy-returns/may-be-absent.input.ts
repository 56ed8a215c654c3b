export class Task {
  #due: Date | null = null;
  #range: [number, number] = [1, 2];
  #mixed: string[] | number[] = ['a'];
  private promised!: string[];
  private cleared: string[] = [];
  private cache?: string[];

  plan(at: number) {
    this.#due = new Date(at);
    this.promised = [];
    this.cleared = null!;
  }
  due(): Date | null {
    return this.#due;
  }
  range() {
    return this.#range;
  }
  mixed(): string[] | number[] {
    return this.#mixed;
  }
  getPromised() {
    return this.promised;
  }
  getCleared() {
    return this.cleared;
  }
  orEmpty() {
    return this.cache ?? [];
  }
  cached() {
    if (!this.cache) this.cache = ['a'];
    return this.cache;
  }
}
