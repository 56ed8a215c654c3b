import { expect, test } from 'vitest';
import { Graph } from '../../dist/src/analysis/flow/base/graph.js';
import { newSlot } from '../../dist/src/analysis/flow/base/vocabulary.js';
import { HeapObject } from '../../dist/src/analysis/flow/base/vocabulary.js';

const objects = (count) => Array.from({ length: count }, () => new HeapObject('instance', newSlot()));

test.each([1, 2, 3])('each of %i copies and watchers gets each object once, whenever it is added', (count) => {
  const graph = new Graph(() => undefined);
  const [source, [early, late]] = [newSlot(), objects(2)];
  const followers = [];
  const follow = () => {
    const follower = { copy: newSlot(), seen: [] };
    followers.push(follower);
    graph.copy(source, follower.copy);
    graph.watch(source, (object) => {
      follower.seen.push(object);
      if (followers.length < count) follow();
    });
  };
  follow();
  for (const object of [early, late]) {
    graph.add(source, object);
    graph.solve();
  }
  const positions = (list) => list.map((object) => [early, late].indexOf(object)).join();
  expect(followers.flatMap(({ copy, seen }) => [copy.objects, seen].map(positions))).toEqual(
    Array(2 * count).fill('0,1'),
  );
});

test('slots share a short list of objects, but a long one, as of many subclasses, is not kept for sharing', () => {
  const [object] = objects(1);
  const [short, long] = [objects(3), objects(100)];
  expect(object.addedTo(short)).toBe(object.addedTo(short));
  expect(object.addedTo(long)).not.toBe(object.addedTo(long));
  expect(object.addedTo(long)).toHaveLength(101);
});
