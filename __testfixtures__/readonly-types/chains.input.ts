// skips string[]: mutated
// skips string[]: mutated
// skips Set<number>: mutated
// skips number[]: mutated
// skips number[]: mutated
// skips boolean[]: mutated
// skips boolean[]: mutated
// skips Date[]: mutated
// skips Date[]: mutated
type Hosts = Array<string>;
interface Job {
  readonly log: string[];
  readonly hosts: Hosts;
  readonly scores: Map<string, number[]>;
  readonly seen: Map<string, Set<number>>;
  readonly grid: number[][];
  readonly range: [from: number, to?: number];
  readonly onDone: (names: string[]) => void;
}

function note(log: string[], text: string) {
  log.push(text);
}

function choose(hosts: string[]): string[] {
  return hosts.length > 0 ? hosts : ['localhost'];
}

export function run(job: Job) {
  note(job.log, choose(job.hosts).join());
  job.seen.get('a')?.add(1);
}

// Only the compiler's error shows that one member's type goes to the other.
interface Source {
  readonly sizes: number[];
}
interface Sink {
  readonly sizes: number[];
}
export const drain = (source: Source) => ((sink: Sink) => sink.sizes.pop())(source);

interface Sorter {
  order(flags: boolean[]): void;
}
export class InPlace implements Sorter {
  order(flags: boolean[]) {
    flags.sort();
  }
}

export function extend(dates: Date[]): void;
export function extend(dates: Date[], more?: Date) {
  Array.prototype.push.call(dates, more);
}
