export class Snapshot {
  private items: string[];
  private start: Date;
  private tags = new Set<string>();

  constructor(items: string[], start: Date) {
    this.items = [...items];
    this.start = new Date(start);
  }
  setTags(tags: Set<string>) {
    this.tags = new Set(tags);
  }
  add(item: string) {
    return this.items.push(item) + this.start.getTime() + this.tags.size;
  }
}

const names: string[] = [];
names.push('a');
new Snapshot(names, new Date(3)).setTags(new Set(['x']));
