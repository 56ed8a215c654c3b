// skips ids: order-of-effects
// skips firsts: order-of-effects
const flags = { a: true, b: false };
const enabledNames = [];
for (const [key, value] of Object.entries(flags)) {
  if (value) enabledNames.push(key);
}

const users = [{ isActive: true, name: 'a' }];
const activeNames = [];
for (const { isActive, name } of users) {
  if (isActive) activeNames.push(name);
}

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
