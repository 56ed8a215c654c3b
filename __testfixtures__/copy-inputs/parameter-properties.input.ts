export class Route {
  constructor(private stops: string[], private times: Map<string, number>) {}
  size = 0;
}

export class Timed extends Error {
  constructor(readonly marks?: number[]) {
    super('timed');
    console.log(this.marks);
  }
}

new Route(['a'], new Map());
new Timed([1]);
