import { type Node, isArrayLiteralExpression } from 'typescript/ast';
import { append } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import type { Slot, UseKind } from './graph.ts';
import type { HeapObject, ObjectKind } from './objects.ts';

/** `guessed` is a mutation that only a matching name or a crowded slot connects to the value. */
export type EffectKind = UseKind | 'guessed';

/** The nearest place where each thing can happen to a value, from one slot onward. */
export type Effects = ReadonlyMap<EffectKind, Node | Place>;

interface Edge {
  readonly slot: Slot;
  readonly isGuess: boolean;
}

/** A property or result that holds more objects than this is likely to mix values that never meet at run time. */
const CROWD = 8;

/**
 * Answers what can happen to the values of one kind in a slot.
 * Each slot is worked out once, however many values pass it.
 */
export class EffectFinder {
  readonly #known = new Map<Slot, Map<EffectKind, Node | Place>>();
  readonly #kinds: readonly ObjectKind[];

  constructor(kinds: readonly ObjectKind[]) {
    this.#kinds = kinds;
  }

  of(...roots: readonly Slot[]): Effects {
    for (const root of roots) if (!this.#known.has(root)) this.#explore(root);
    return new Map(roots.toReversed().flatMap((root) => [...(this.#known.get(root) ?? [])]));
  }

  #admits({ role, objects }: Slot): boolean {
    // An instance may have the value as a prototype, or extend its class.

    const isOfKind = ({ kind, name }: HeapObject): boolean =>
      this.#kinds.includes(kind) || kind === 'instance' || kind === 'data' || (kind === 'stand-in' && name === 'lost');
    return role !== 'receiver' || objects.some(isOfKind);
  }

  /** Finds the slots not yet explored, then hands each effect backward along the edges that lead to it. */
  #explore(root: Slot): void {
    const incoming = new Map<Slot, Edge[]>();
    const region = new Set([root]);
    for (const slot of region) {
      if (this.#known.has(slot)) continue;
      this.#known.set(slot, ownEffects(slot));
      for (const { slot: target, isGuess } of edgesFrom(slot)) {
        if (!this.#admits(target)) continue;
        append(incoming, target, { slot, isGuess });
        region.add(target);
      }
    }
    const pending = [...region].flatMap((slot) =>
      [...(this.#known.get(slot) ?? [])].map(([kind, at]) => ({ slot, kind, at })),
    );
    for (const { slot, kind, at } of pending) {
      for (const { slot: source, isGuess } of incoming.get(slot) ?? []) {
        const effects = this.#known.get(source);
        const seenAs = isGuess && (kind === 'mutated' || kind === 'inspected') ? 'guessed' : kind;
        if (!effects || effects.has(seenAs)) continue;
        effects.set(seenAs, at);
        pending.push({ slot: source, kind: seenAs, at });
      }
    }
  }
}

function ownEffects({ uses = [], role, node }: Slot): Map<EffectKind, Node | Place> {
  const effects = new Map<EffectKind, Node | Place>();
  for (const { kind, at, isHarmless } of uses) if (!effects.has(kind) && !isHarmless?.()) effects.set(kind, at);
  if (role === 'field' && node) effects.set('retained', node);
  return effects;
}

function edgesFrom({ copies = [], traces = [], guesses = [], isSaturated, objects, role, node }: Slot): Edge[] {
  const isMeetingPoint = role === 'result' || (role === 'field' && !(node && isArrayLiteralExpression(node)));
  const isCrowded = isMeetingPoint && (isSaturated || objects.length > CROWD);
  const direct = [...copies, ...traces].map((slot) => ({ slot, isGuess: isCrowded }));
  return [...direct, ...guesses.map((slot) => ({ slot, isGuess: true }))];
}
