// skips BY_CALLEE: mutated
// skips BY_HOLDER: mutated
// skips BY_CALLBACK: mutated
// skips BY_METHOD: mutated
// skips BY_CHILD: mutated
// skips BY_INSTANCE: mutated
// skips BY_DEFAULT: mutated
// skips BY_PROMISE: mutated
// skips BY_CONVERSION: mutated
// skips INSPECTED: frozenness-observed
// skips THROWN: escapes
const BY_CALLEE = {};
const BY_HOLDER = [];
const BY_CALLBACK = [1];
const BY_METHOD = { n: 0, next() { return ++this.n; } };
const BY_CHILD = { level: 1 };
const BY_INSTANCE = { count: 0 };
const BY_DEFAULT = [];
const BY_PROMISE = [];
const BY_CONVERSION = { n: 0, toString };
const INSPECTED = [];
const THROWN = [];

((options) => (options.wait ??= 50))(BY_CALLEE);
new Map([['key', { list: BY_HOLDER }]]).get('key').list.push(1);
BY_CALLBACK.forEach((item, index, all) => (all[index] = 0));
Object.create(BY_CHILD).level = 2;
function Counter() {}
Counter.prototype = BY_INSTANCE;
new Counter().count++;
((list = BY_DEFAULT) => list.pop())();
Promise.resolve(BY_PROMISE).then((list) => list.sort());
function toString() { return String(++this.n); }
console.log(`${BY_CONVERSION}`, BY_METHOD.next(), Object.isFrozen(INSPECTED));
export function fail() { throw THROWN; }
