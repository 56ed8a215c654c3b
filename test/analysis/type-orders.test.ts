import { expect, test } from 'vitest';
import { Types } from '../../dist/src/analysis/types/types.js';

/** Types over a checker that notes what it is asked. Names stand in for nodes. */
function recordingTypes() {
  const checker = { log: [], isAnswered: false };
  const getTypeAtLocation = (nodes) => {
    checker.log.push(`take ${nodes.join('')}`);
    return nodes.map((node) => ({ name: `type of ${node}`, isUnionType: () => false }));
  };
  getTypeAtLocation.gen = (nodes) => nodes;
  const ahead = (nodes) => {
    checker.log.push(`start ${nodes.join('')}`);
    return () => checker.isAnswered;
  };
  // oxlint-disable-next-line typescript/no-unsafe-class-instance-assignment -- a real checker cannot be kept busy at will
  return { checker, types: new Types({ getTypeAtLocation }, { ahead }) };
}

test('what is ordered while the checker is busy waits for it, and is asked once and in order', () => {
  const { checker, types } = recordingTypes();
  for (const nodes of ['ab', 'bc', 'dc']) types.order(nodes.split(''));
  expect(checker.log).toEqual(['start ab']);
  expect(types.at('d').name).toBe('type of d');
  expect(types.at('a').name).toBe('type of a');
  expect(checker.log).toEqual(['start ab', 'take ab', 'take cd']);
});

test('once a batch is answered, the next order starts all that waited', () => {
  const { checker, types } = recordingTypes();
  types.order(['a']);
  types.order(['b']);
  checker.isAnswered = true;
  types.order(['c']);
  types.collect();
  expect(checker.log).toEqual(['start a', 'take a', 'start bc', 'take bc']);
});
