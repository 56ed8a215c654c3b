export class Order {
  private lines: string[] = [];
  private prices = new Map<string, number>();
  #codes = new Set<string>();
  private placed = new Date(0);

  add(line: string) {
    this.lines.push(line);
  }
  getLines(): string[] {
    return [...this.lines];
  }
  getPrices = () => new Map(this.prices);
  get codes() {
    return new Set((this.#codes));
  }
  when(isKnown: boolean) {
    const { placed } = this;
    return isKnown ? new Date(placed) : null;
  }
}

const order = new Order();
const lines = order.getLines();
console.log(lines.length, [...order.codes]);
order.add('tea');
