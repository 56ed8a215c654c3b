// skips sort: observed
// skips reverse: observed
function median(times: number[]) {
  const sortedTimes = times.toSorted((a, b) => a - b);
  return sortedTimes[sortedTimes.length >> 1];
}
function first(names: string[]) {
  return names.sort()[0];
}
function last({ items }: { items: string[] }) {
  return items.toReversed()[0];
}
class Queue {
  private jobs = ['a'];
  newest() {
    return this.jobs.reverse()[0];
  }
  oldest() {
    return this.jobs[0];
  }
}
const people = ['b', 'a'];
console.log(median([3, 1, 2]), first(people), people, last({ items: ['a'] }), new Queue());
export {};
