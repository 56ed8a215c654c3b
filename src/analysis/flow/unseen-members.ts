import { getOrCreate, reachableFrom } from '../../model/maps.ts';
import { type Callable, type HeapObject, type Slot, newSlot } from './base/vocabulary.ts';
import type { Flow } from './flow.ts';
import type { Offer } from './operations/exposer.ts';

/**
 * Unknown code can add properties to what it holds, as `assign(this, options)` and `cloneElement` do. Without this, a
 * default value would pass for the only one. Gives whether it added any.
 */
export function fillMissingProperties(flow: Flow): boolean {
  const { graph, heap } = flow;
  let hasFilled = false;
  for (const [key, accesses] of flow.accesses) {
    if (key === undefined || key.startsWith('#') || heap.isAccessorName(key)) continue;
    for (const object of new Set(accesses.flatMap(({ base }) => base.objects))) {
      const view = object.views.inherited?.get(key);
      if (!view || view.objects.length > 0 || object.own?.has(key)) continue;
      const exposures = hasMethods(object) || object.kind === 'module' ? [...(object.exposures?.keys() ?? [])] : [];
      const isInjected = flow.props.has(object) && flow.exposer.offersOf(key).some((offer) => isLoose(flow, offer));
      for (const exposure of isInjected ? (['unseen'] as const) : exposures)
        graph.add(view, graph.standInFor(exposure));
      hasFilled ||= view.objects.length > 0;
    }
  }
  return hasFilled;
}

/**
 * Where unknown code holds an instance, a call of its method may run another function of that name: a subclass's, or one
 * that this code was given and has put there.
 */
export function linkUnseenOverrides(flow: Flow): void {
  const { graph, calls, exposer } = flow;
  const known = new Map<string, Map<HeapObject, Slot | null>>();
  const parametersFor = (receiver: HeapObject, key: string): Slot | null => {
    const heirs = new Set(receiver.node && flow.classes.get(receiver.node)?.heirs.objects.map(({ node }) => node));
    const isHeld = [...(receiver.exposures?.keys() ?? [])].some((exposure) => exposure !== 'outside');
    const mayOverride = (offer: Offer): boolean =>
      offer.owner?.node !== receiver.node && (heirs.has(offer.owner?.node) || (isHeld && isLoose(flow, offer)));
    const overrides = exposer
      .offersOf(key)
      .filter(mayOverride)
      .flatMap(({ slot }) => callablesIn(slot));
    if (overrides.length === 0) return null;
    const passed = newSlot();
    for (const { parameters, rest, everyArgument } of new Set(overrides))
      for (const slot of [...parameters, rest, everyArgument]) if (slot) graph.trace(passed, slot);
    return passed;
  };
  for (const call of calls.all) {
    const { key, self } = call;
    const passed = calls.argumentsOf(call).filter(({ role }) => role !== 'constant');
    if (key === undefined || !self || passed.length === 0) continue;
    const byReceiver = getOrCreate(known, key, () => new Map<HeapObject, Slot | null>());
    for (const receiver of self.objects.filter((object) => object.exposures && hasMethods(object))) {
      const parameters = getOrCreate(byReceiver, receiver, () => parametersFor(receiver, key));
      if (parameters) for (const argument of passed) graph.guess(argument, parameters);
    }
  }
}

function hasMethods({ kind }: HeapObject): boolean {
  return kind === 'instance' || kind === 'function';
}

function callablesIn({ objects }: Slot): readonly Callable[] {
  return objects.flatMap(({ callable }) => callable ?? []);
}

/** A member of no class whose ancestry is all known, so it may end up on any object. */
function isLoose({ props, classes }: Flow, { owner, exposure }: Offer): boolean {
  if (exposure === 'outside') return false;
  if (!owner) return true;
  if (owner.kind === 'object') return !props.has(owner);
  if (owner.kind !== 'prototype' && owner.kind !== 'instance') return false;
  const basesOf = ({ node }: HeapObject): readonly HeapObject[] => (node && classes.get(node)?.base?.objects) ?? [];
  return [...reachableFrom([owner], basesOf)].some(({ node }) => !node || !classes.has(node));
}
