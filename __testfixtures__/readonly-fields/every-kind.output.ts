// skips moves: written
export class Marker {
  private readonly at = { x: 0 };
  static readonly unit: string = 'px';
  readonly #log: string[] = [];
  protected readonly tags = new Set<string>();
  readonly title: string;
  moves = 0;

  constructor(public readonly id: number) {
    this.title = `#${id}`;
  }

  move() {
    this.at.x++;
    this.moves++;
    return this.#log.push(this.title) + this.tags.size;
  }
}

export class Pin extends Marker {
  protected override readonly tags = new Set(['pin']);
}
