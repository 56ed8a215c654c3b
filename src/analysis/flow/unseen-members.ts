import { getOrCreate, groupBy, lazy, reachableFrom } from '../../model/maps.ts';
import { type HeapObject, type Slot, newSlot } from './base/vocabulary.ts';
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
    const isOffered = lazy(() => flow.exposer.offersOf(key).some((offer) => isLoose(flow, offer)));
    for (const object of new Set(accesses.flatMap(({ base }) => base.objects))) {
      const view = object.views.inherited?.get(key);
      if (!view || view.objects.length > 0 || object.own?.has(key)) continue;
      const exposures = hasMethods(object) || object.kind === 'module' ? [...(object.exposures?.keys() ?? [])] : [];
      const isInjected = flow.props.has(object) && isOffered();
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
  const { graph, calls } = flow;
  const byName = new Map<string, (receiver: HeapObject) => readonly Slot[]>();
  for (const call of calls.all) {
    const { key, self } = call;
    const passed = calls.argumentsOf(call).filter(({ role }) => role !== 'constant');
    if (key === undefined || !self || passed.length === 0) continue;
    const receivers = self.objects.filter((object) => object.exposures && hasMethods(object));
    const overrides = receivers.flatMap((receiver) => getOrCreate(byName, key, () => overridesOf(flow, key))(receiver));
    for (const parameters of new Set(overrides)) for (const argument of passed) graph.guess(argument, parameters);
  }
}

/** For a receiver, the slots that lead to the parameters of what may override its method. Receivers share them. */
function overridesOf(flow: Flow, key: string): (receiver: HeapObject) => readonly Slot[] {
  const offers = flow.exposer.offersOf(key);
  const loose = parametersOf(
    flow,
    offers.filter((offer) => isLoose(flow, offer)),
  );
  const byClass = groupBy(offers, ({ owner }) => owner?.node);
  const inHeirs = new Map<HeapObject, readonly Slot[]>();
  return (receiver) => {
    const { node, exposures } = receiver;
    const heirs = (): readonly HeapObject[] => (node && flow.classes.get(node)?.heirs.objects) ?? [];
    const inherited = getOrCreate(inHeirs, receiver, () =>
      parametersOf(
        flow,
        heirs().flatMap((heir) => (heir.node === node ? [] : (byClass.get(heir.node) ?? []))),
      ),
    );
    const isHeld = [...(exposures?.keys() ?? [])].some((exposure) => exposure !== 'outside');
    return isHeld ? [...inherited, ...loose] : inherited;
  };
}

/** One slot for all of them, or none. */
function parametersOf({ graph }: Flow, offers: readonly Offer[]): readonly Slot[] {
  const callables = new Set(offers.flatMap(({ slot }) => slot.objects).flatMap(({ callable }) => callable ?? []));
  const passed = newSlot();
  for (const { parameters, rest, everyArgument } of callables)
    for (const slot of [...parameters, rest, everyArgument]) if (slot) graph.trace(passed, slot);
  return callables.size > 0 ? [passed] : [];
}

function hasMethods({ kind }: HeapObject): boolean {
  return kind === 'instance' || kind === 'function';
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
