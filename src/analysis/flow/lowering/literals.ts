import * as ts from 'typescript/ast';
import { type Slot, newSlot } from '../base/vocabulary.ts';
import { setPrototype } from '../builtins/objects.ts';
import { iterate } from '../operations/protocols.ts';
import { defineMethod } from './classes.ts';
import type { Context } from './context.ts';
import { lowerFunction } from './functions.ts';

/** In a longer array any element may be at any index, which costs less to follow. */
const MAX_POSITIONS = 32;

export function lowerArray(context: Context, node: ts.ArrayLiteralExpression): Slot {
  const { heap } = context.flow;
  const array = heap.create('array', node);
  context.flow.literals.set(node, array);
  let isPositional = node.elements.length <= MAX_POSITIONS;
  for (const [index, element] of [...node.elements].entries()) {
    isPositional &&= !ts.isSpreadElement(element);
    const value = ts.isSpreadElement(element)
      ? iterate(context.flow, context.value(element.expression), element)
      : context.value(element);
    heap.addTo(array, isPositional ? String(index) : undefined, value);
  }
  return array.home;
}

export function lowerObject(context: Context, node: ts.ObjectLiteralExpression): Slot {
  const { flow } = context;
  const { graph, heap } = flow;
  const object = heap.create('object', node);
  flow.literals.set(node, object);
  const parent = newSlot('value', node);
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) {
      const source = context.value(member.expression);
      flow.scans.push({ slot: source, node: member });
      heap.spreadInto(object, { source, node: member, reach: 'own', overridden: new Set() });
      continue;
    }
    const key = context.key(member.name);
    if (ts.isShorthandPropertyAssignment(member)) heap.define(object, key, context.value(member.name));
    else if (!ts.isPropertyAssignment(member)) {
      // A method that only the language calls, such as `toString`, still runs on this object.
      const self = newSlot('value', member);
      graph.copy(object.home, self);
      defineMethod(context, object, member, key, lowerFunction(context, member, { self, parent }));
    } else if (key === '__proto__') {
      graph.copy(context.value(member.initializer), parent);
      setPrototype({ flow, node: member }, object.home, parent);
    } else heap.define(object, key, context.value(member.initializer));
  }
  flow.calls.callConversions(object);
  return object.home;
}
