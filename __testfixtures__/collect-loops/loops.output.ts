// skips logged: order-of-effects
// skips prefix: reads-worse
// skips sums: partial-result
interface User {
  id: number;
  name: string;
  tags: string[];
}
const label = (user: User) => `#${user.id}`;
function report(users: readonly User[], ids: Set<number>) {
  const names = users.map((user) => user.name);
  const labels: string[] = users.filter((user) => user.id !== 0).map((user) => label(user));
  const byId = new Map<number, User>(users.map((user) => [user.id, user]));
  const tags: string[] = users.flatMap((user) => user.tags);
  const idOf: Record<string, number> = Object.fromEntries(users.map(({ id, name }) => [name, id]));
  const rows = Array.from(ids, (id) => ({
    id,
    isEven: id % 2 === 0,
  }));
  const logged = [];
  for (const user of users) if (user.id > 1) logged.push(console.log(user));
  const prefix = [];
  for (const user of users) {
    if (user.id > 1) break;
    prefix.push(user);
  }
  const sums: number[] = [];
  for (const user of users) sums.push(user.id + sums.length);
  return { names, labels, byId, tags, idOf, rows, logged, prefix, sums };
}
console.log(report([{ id: 1, name: 'a', tags: [] }], new Set([1])));
export {};
