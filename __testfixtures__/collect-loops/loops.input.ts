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
  const names = [];
  for (const user of users) {
    names.push(user.name);
  }
  const labels: string[] = [];
  for (const user of users) {
    if (user.id === 0) continue;
    labels.push(label(user));
  }
  const byId = new Map<number, User>();
  const tags: string[] = [];
  for (const user of users) byId.set(user.id, user);
  users.forEach((user) => tags.push(...user.tags));
  const idOf: Record<string, number> = {};
  for (const { id, name } of users) {
    idOf[name] = id;
  }
  const rows = [];
  for (const id of ids) {
    rows.push({
      id,
      isEven: id % 2 === 0,
    });
  }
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
