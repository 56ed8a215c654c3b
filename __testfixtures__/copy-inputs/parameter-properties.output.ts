export class Route {
  constructor(private stops: string[], private times: Map<string, number>) {
    this.stops = [...stops];
    this.times = new Map(times);
  }
  size = 0;
}

export class Timed extends Error {
  constructor(readonly marks?: number[]) {
    super('timed');
    this.marks = marks && [...marks];
    console.log(this.marks);
  }
}

new Route(['a'], new Map());
new Timed([1]);
