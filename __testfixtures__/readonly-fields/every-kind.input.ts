// skips moves: written
export class Marker {
  private at = { x: 0 };
  static unit: string = 'px';
  #log: string[] = [];
  protected tags = new Set<string>();
  title: string;
  moves = 0;

  constructor(public id: number) {
    this.title = `#${id}`;
  }

  move() {
    this.at.x++;
    this.moves++;
    return this.#log.push(this.title) + this.tags.size;
  }
}

export class Pin extends Marker {
  protected override tags = new Set(['pin']);
}
