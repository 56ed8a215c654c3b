// skips EDITED: mutated
const READ = Object.freeze(['a']);
const EDITED = ['b'];
const DEFAULTS = Object.freeze({ retries: 1 });

const same = (value) => value;
function withRetries(options) {
  let merged = options;
  merged = { ...merged };
  merged.retries = 2;
  return merged;
}

same(EDITED).push(same(READ).length);
console.log(withRetries(DEFAULTS));
export {};
