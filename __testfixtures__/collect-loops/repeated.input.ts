// skips byName: slower
// skips tags: slower
// skips names: slower
const USERS = [{ name: 'a', tags: ['b'] }];
const NAMES = new Set(['a']);

for (let turn = 0; turn < 1000; turn++) {
  const byName: Record<string, number> = {};
  for (const user of USERS) byName[user.name] = user.tags.length;
  const tags = [];
  for (const user of USERS) tags.push(...user.tags);
  const names = [];
  for (const name of NAMES) names.push(name.length);
  console.log(byName, tags, names);
}
