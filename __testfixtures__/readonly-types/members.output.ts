// skips visits: written
// skips key: written
// skips hits: written-as-other-type
// skips theme: written
// skips token: written
// skips left: written
// skips right: written
interface User {
  readonly id: number;
  visits: number;
  token?: string;
}
interface Scores {
  [key: string]: number;
}
interface Labels {
  readonly [code: number]: string;
}
interface Tally {
  hits: number;
}
type Settings = { theme: string; readonly font: string };
type Margins = { left: number; right: number };

class Counter {
  hits = 0;
  hit() {
    this.hits++;
  }
}

export const tally: Tally = new Counter();

export function visit(user: Partial<User>, scores: Scores, labels: Labels, settings: Settings) {
  user.visits = 1;
  delete user.token;
  scores.best = 1;
  Object.assign(settings, { theme: labels[0] });
}

export function clear<Side extends keyof Margins>(margins: Margins, side: Side) {
  margins[side] = 0;
}
