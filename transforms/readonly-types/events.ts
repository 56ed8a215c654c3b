import * as ts from 'typescript/ast';
import { calleeNameOf } from '../../src/analysis/ast/nodes.ts';
import { isComponentModule } from '../../src/analysis/edge/components.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { getOrCreate } from '../../src/model/maps.ts';

const DECLARES_EVENTS = /^(?:defineEmits|defineSlots|createEventDispatcher)$/;
const eventLists = new WeakMap<Knowledge, ReadonlySet<ts.Node>>();

/** A member of the type that lists a component's events or slots. No value has that type, so a mark would say nothing. */
export function namesEvent(knowledge: Knowledge, { parent }: ts.Node): boolean {
  const lists = getOrCreate(eventLists, knowledge, () => findEventLists(knowledge));
  return lists.has(parent) || lists.has(parent.parent);
}

function findEventLists({ sources, declarations }: Knowledge): ReadonlySet<ts.Node> {
  const written = sources
    .parsed()
    .filter(({ file }) => isComponentModule(file))
    .flatMap(({ landmarks }) => landmarks.filter(ts.isCallExpression))
    .flatMap((call) => (DECLARES_EVENTS.test(calleeNameOf(call)) ? [...(call.typeArguments ?? [])] : []));
  const names = written.filter(ts.isTypeReferenceNode).map(({ typeName }) => typeName);
  return new Set([...written, ...declarations.of(names).flat()]);
}
