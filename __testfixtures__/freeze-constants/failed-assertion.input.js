// skips ACTUAL: possibly-mutated
// skips EXPECTED: possibly-mutated
import assert from 'node:assert';
const ACTUAL = [1];
const EXPECTED = [2];
try {
  assert.deepStrictEqual(ACTUAL, EXPECTED);
} catch ({ actual, expected }) {
  actual.push(3);
  expected.push(3);
}
console.log(ACTUAL, EXPECTED);
