const STEPS = [[0, 1], [1, 0]];
const STATE = { names: ['a'], seen: [] };

STATE.seen.push(STEPS.length);
console.log(STATE.names.join());
export {};
