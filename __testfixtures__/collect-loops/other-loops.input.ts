// skips untyped: unwritable-type
interface User {
  name: string;
  tags: string[];
}

export function counted(users: readonly User[]) {
  const names: string[] = [];
  for (let i = 0; i < users.length; i++) {
    names.push(users[i].name);
  }
  const labels: string[] = [];
  for (let i = 0; i < users.length; i++) {
    labels.push(`${i}: ${users[i].name}`);
  }
  const stepped: string[] = [];
  for (let i = 0; i < users.length; i += 2) stepped.push(users[i].name);
  return [names, labels, stepped];
}

export function withFunction(users: readonly User[]) {
  const names: string[] = [];
  users.forEach(function (user) {
    names.push(user.name);
  });
  const untyped = new Map();
  for (const user of users) untyped.set(user.name, user);
  return [names, untyped];
}

export function flattened(groups: readonly string[][]) {
  const all: string[] = [];
  for (const group of groups) all.push(...group);
  return all;
}
