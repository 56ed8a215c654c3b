// skips ids: order-of-effects
// skips firsts: order-of-effects
const flags = { a: true, b: false };
const enabledNames = Object.entries(flags).filter(([, value]) => value).map(([key]) => key);

const users = [{ isActive: true, name: 'a' }];
const activeNames = users.filter(({ isActive }) => isActive).map(({ name }) => name);

const lines = ['id=1', 'id=2'];
const ids = [];
for (const line of lines) {
  if (/^id=(\d+)/.test(line)) ids.push(RegExp.$1);
}

const streams = [[1, 2].values()];
const firsts = [];
for (const [first] of streams) {
  if (first) firsts.push(first);
}
console.log(enabledNames, activeNames, ids, firsts);
