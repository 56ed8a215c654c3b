import * as ts from 'typescript/ast';
import { argumentIndexOf, obstacle, runUnitOf } from '../../../src/analysis/ast/nodes.ts';
import { findInside } from '../../../src/analysis/ast/walk.ts';
import { type Slot, knownIn } from '../../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import type { Obstacle, Place } from '../../../src/model/sites.ts';
import { listingDepthOf } from './uses.ts';

/** Asks the flow what becomes of the value at a place, where it is passed, returned, listed or starts a variable. */
export function hiddenMutationAt(knowledge: Knowledge, { file, offset }: Place): Obstacle | undefined {
  const root = knowledge.sources.scopesOf(file)?.file;
  const isAround = ({ pos, end }: ts.Node): boolean => pos <= offset && offset < end;
  const isValue = (node: ts.Node): boolean => isAround(node) && node.getStart() === offset && isReceived(node);
  const value = root && findInside(root, isValue, isAround);
  const slots = value ? receiversOf(knowledge, value) : [];
  const mutation = slots.length > 0 ? knowledge.effectsOn(undefined, ...slots).get('mutated') : undefined;
  return mutation && obstacle('mutated', mutation.at);
}

function isReceived(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(node)) return false;
  if (ts.isReturnStatement(parent)) return true;
  return ts.isVariableDeclaration(parent)
    ? parent.initializer === node
    : ts.isCallOrNewExpression(parent) && parent.expression !== node;
}

function receiversOf({ callGraph, flow, objects }: Knowledge, value: ts.Node): readonly Slot[] {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent)) return [objects().slotOf(parent.name)].filter((slot) => slot !== undefined);
  if (ts.isReturnStatement(parent)) return [flow().functions.get(runUnitOf(parent))?.returned ?? []].flat();
  if (listingDepthOf(value) > 0) return slotsInside(objects().slotOf(parent), listingDepthOf(value));
  const index = argumentIndexOf(value);
  return callGraph()
    .targetsAt(parent)
    .flatMap(({ callable }) => callable?.parameters[index] ?? []);
}

/** Where the items of a list are read, or with a greater depth, their own items. */
function slotsInside(list: Slot | undefined, depth: number): readonly Slot[] {
  const items = knownIn(list).flatMap(({ own }) => [...(own?.values() ?? [])]);
  return depth > 1 ? items.flatMap((item) => slotsInside(item, depth - 1)) : items;
}
