// skips untyped: unwritable-type
interface User {
  name: string;
  tags: string[];
}

export function counted(users: readonly User[]) {
  const names: string[] = users.map((user) => user.name);
  const labels: string[] = users.map((user, i) => `${i}: ${user.name}`);
  const stepped: string[] = [];
  for (let i = 0; i < users.length; i += 2) stepped.push(users[i].name);
  return [names, labels, stepped];
}

export function withFunction(users: readonly User[]) {
  const names: string[] = users.map((user) => user.name);
  const untyped = new Map();
  for (const user of users) untyped.set(user.name, user);
  return [names, untyped];
}

export function flattened(groups: readonly string[][]) {
  const all: string[] = groups.flat();
  return all;
}
