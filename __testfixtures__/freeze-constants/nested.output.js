const STEPS = Object.freeze([Object.freeze([0, 1]), Object.freeze([1, 0])]);
const STATE = Object.freeze({ names: Object.freeze(['a']), seen: [] });

STATE.seen.push(STEPS.length);
console.log(STATE.names.join());
export {};
