// skips due: not-copyable
class Tally {
  constructor(public counts: Map<string, number>, public due: Date) {}
}
const saved: { due: Date } = JSON.parse('{ "due": "2024-03-01" }');
new Tally(structuredClone(new Map([['a', 1]])), structuredClone(saved).due);
export {};
