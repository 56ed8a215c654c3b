import { type Node, isArrayLiteralExpression, isCallExpression, isIdentifier, isSourceFile } from 'typescript/ast';
import { type Few, itemsOf, withItem } from '../../../model/few.ts';
import { reachableFrom } from '../../../model/maps.ts';
import type { Place } from '../../../model/sites.ts';
import { EXPOSURE_BITS, type HeapObject, type ObjectKind, type Slot, type UseKind } from '../base/vocabulary.ts';

/** `guessed` is a mutation that only a matching name or a crowded slot connects to the value. */
export type EffectKind = UseKind | 'guessed';

/** The nearest place where each thing can happen to a value, from one slot onward. */
export type Effects = ReadonlyMap<EffectKind, Sighting>;

export interface Sighting {
  readonly at: Node | Place;
  /** The variables, parameters and calls that the value passes on its way there. */
  readonly steps: () => readonly Node[];
  /** For a guess, the place where the value gets mixed up with others. */
  readonly mixedAt: () => Node | undefined;
}

const BITS = /* @__PURE__ */ Object.freeze<Record<EffectKind, number>>({
  ...EXPOSURE_BITS,
  mutated: 32,
  compared: 64,
  inspected: 128,
  retained: 256,
  guessed: 512,
});

/** Along a guessed edge, these become `guessed`. */
const WEAKENED_BY_GUESS = BITS.mutated | BITS.inspected;

interface Effect {
  readonly kind: EffectKind;
  readonly bit: number;
  readonly at: Node | Place;
  readonly owner: Known;
  readonly previous: Effect | undefined;
  /** The same effect, one slot further on. */
  readonly onward: Effect | undefined;
}

/** A slot's effects, as bits and as a list. The edges into it are kept only while it is being explored. */
interface Known {
  readonly slot: Slot;
  kinds: number;
  latest: Effect | undefined;
  isExplored: boolean;
  sources: Few<Known>;
  guessers: Few<Known>;
}

/** A property or result that holds more objects than this is likely to mix values that never meet at run time. */
const CROWD = 8;

/**
 * Answers what can happen to the values of one kind in a slot.
 * Each slot is worked out once, however many values pass it.
 */
export class EffectFinder {
  readonly #known = new Map<Slot, Known>();
  readonly #kinds: readonly ObjectKind[];

  constructor(kinds: readonly ObjectKind[]) {
    this.#kinds = [...kinds];
  }

  of(...roots: readonly Slot[]): Effects {
    for (const root of roots) if (!this.#known.has(root)) this.#explore(root);
    const effects = new Map<EffectKind, Sighting>();
    for (const root of roots.toReversed()) {
      for (let effect = this.#known.get(root)?.latest; effect; effect = effect.previous)
        effects.set(effect.kind, sightingOf(effect));
    }
    return effects;
  }

  #isReceivedBy({ objects }: Slot): boolean {
    // An instance may have the value as a prototype, or extend its class.
    const isOfKind = ({ kind, name }: HeapObject): boolean =>
      this.#kinds.includes(kind) ||
      kind === 'instance' ||
      kind === 'data' ||
      (kind === 'stand-in' &&
        (name === 'lost' ||
          (name !== 'primitive' && !this.#kinds.includes('object') && !this.#kinds.includes('instance'))));
    const inheritsKind = (object: HeapObject): boolean =>
      object.kind === 'object' &&
      object.prototypes !== undefined &&
      [...reachableFrom([object], prototypesOf)].some(isOfKind);
    return objects.some(isOfKind) || objects.some(inheritsKind);
  }

  /** Finds the slots not yet explored, then hands each effect backward along the edges that lead to it. */
  #explore(root: Slot): void {
    const pending: Effect[] = [];
    const note = (known: Known, kind: EffectKind, at: Node | Place, onward?: Effect): void => {
      const bit = BITS[kind];
      known.kinds |= bit;
      known.latest = { kind, bit, at, owner: known, previous: known.latest, onward };
      pending.push(known.latest);
    };
    const region: Known[] = [];
    const enter = (slot: Slot): Known => {
      const known: Known = {
        slot,
        kinds: 0,
        latest: undefined,
        isExplored: false,
        sources: undefined,
        guessers: undefined,
      };
      this.#known.set(slot, known);
      region.push(known);
      for (const { kind, at, isHarmless } of itemsOf(slot.uses))
        if (!(known.kinds & BITS[kind]) && !isHarmless?.()) note(known, kind, at);
      if (slot.role === 'field' && slot.node && !(known.kinds & BITS.retained)) note(known, 'retained', slot.node);
      return known;
    };
    const link = (source: Known, targets: readonly Slot[], isGuess: boolean): void => {
      for (const slot of targets) {
        if (slot.role === 'receiver' && !this.#isReceivedBy(slot)) continue;
        const target = this.#known.get(slot) ?? enter(slot);
        if (target.isExplored)
          for (let effect = target.latest; effect; effect = effect.previous) pass(effect, source, isGuess);
        else if (isGuess) target.guessers = withItem(target.guessers, source);
        else target.sources = withItem(target.sources, source);
      }
    };
    const pass = (effect: Effect, source: Known, isGuess: boolean): void => {
      const { kind, bit, at } = effect;
      if (isGuess && bit & WEAKENED_BY_GUESS) {
        if (!(source.kinds & BITS.guessed)) note(source, 'guessed', at, effect);
      } else if (!(source.kinds & bit)) note(source, kind, at, effect);
    };

    enter(root);
    for (const known of region) {
      const { slot } = known;
      const isGuess = isCrowded(slot);
      if (slot.copies) link(known, itemsOf(slot.copies), isGuess);
      if (slot.traces) link(known, itemsOf(slot.traces), isGuess);
      if (slot.guesses) link(known, itemsOf(slot.guesses), true);
    }
    for (const effect of pending) {
      const { sources, guessers } = effect.owner;
      if (Array.isArray(sources)) for (const source of sources) pass(effect, source, false);
      else if (sources) pass(effect, sources, false);
      if (guessers) for (const source of itemsOf(guessers)) pass(effect, source, true);
    }
    for (const known of region) {
      known.isExplored = true;
      known.sources = known.guessers = undefined;
    }
  }
}

function sightingOf(first: Effect): Sighting {
  const onTheWay = (): readonly Effect[] => [...reachableFrom([first], ({ onward }) => (onward ? [onward] : []))];
  const steps = (): readonly Node[] =>
    onTheWay().flatMap(
      ({
        owner: {
          slot: { node, role },
        },
      }) =>
        node && (role === 'field' || isIdentifier(node) || isCallExpression(node)) && !isSourceFile(node) ? node : [],
    );
  const mixedAt = (): Node | undefined => {
    const guess = onTheWay().findLast(({ kind }) => kind === 'guessed');
    return guess && isCrowded(guess.owner.slot) ? guess.owner.slot.node : undefined;
  };
  return { at: first.at, steps, mixedAt };
}

function prototypesOf({ prototypes = [] }: HeapObject): readonly HeapObject[] {
  return prototypes.flatMap(({ objects }) => objects);
}

function isCrowded({ isSaturated, objects, role, node }: Slot): boolean {
  if (role !== 'result' && role !== 'field') return false;
  if (!isSaturated && objects.length <= CROWD && !objects.some(({ name }) => name === 'lost')) return false;
  return role === 'result' || !(node && isArrayLiteralExpression(node));
}
