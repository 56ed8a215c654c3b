import * as ts from 'typescript/ast';
import { getOrCreate, groupBy, reachableFrom } from '../../model/maps.ts';
import { loopsAround, runUnitOf } from '../nodes.ts';
import type { Flow } from './flow.ts';
import type { Call, HeapObject } from './objects.ts';

const RUNS_ITS_CALLBACK_ONCE = /^(?:Promise|Function|Reflect|set(?:Timeout|Immediate)|queueMicrotask)/;
/** How many callers up a loop still counts as repeating a call. */
const LOOP_DISTANCE = 3;

/** Who runs whom. A unit is a function, a field initializer, a static block or a file. */
export class CallGraph {
  readonly #flow: Flow;
  readonly #callsAt: ReadonlyMap<ts.Node, readonly Call[]>;
  readonly #repeats = new Map<ts.Node, ts.Node | null>();

  constructor(flow: Flow) {
    this.#flow = flow;
    const resolved = flow.calls.all.filter(({ targets, depth }) => targets.length > 0 && !depth);
    this.#callsAt = groupBy(resolved, ({ node }) => node);
  }

  runsGetter(access: ts.Node): boolean {
    return this.#targetsAt(access).some(({ callable }) => callable);
  }

  runsOnlyBuiltins(call: ts.Node): boolean {
    const targets = this.#targetsAt(call);
    return targets.length > 0 && targets.every(({ kind }) => kind === 'builtin');
  }

  /** Whether a constructor or field initializer of the class, or of a base class, can lead to the unit running. */
  runsDuringConstruction(unit: ts.Node, owner: ts.Node): boolean {
    const instance = this.#flow.classes.get(owner)?.instance;
    const constructs = (caller: ts.Node): boolean =>
      (ts.isConstructorDeclaration(caller) || ts.isPropertyDeclaration(caller)) &&
      instance !== undefined &&
      this.#flow.classes.get(caller.parent)?.self.objects.includes(instance) === true;
    return [...this.unitsLeadingTo([unit])].some(constructs);
  }

  callersOf(unit: ts.Node): readonly Call[] {
    const { functions, classes } = this.#flow;
    const callable = ts.isPropertyDeclaration(unit) ? classes.get(unit.parent)?.object.callable : functions.get(unit);
    return callable?.callers ?? [];
  }

  /** The given units, and every unit that can lead to one of them running. */
  unitsLeadingTo(units: readonly ts.Node[]): Set<ts.Node> {
    return reachableFrom(units, (unit) => this.callersOf(unit).map(({ node }) => runUnitOf(node)));
  }

  /** The loop, iterating call or recursion that runs a node again and again, if there is one nearby. */
  repeaterOf(node: ts.Node): ts.Node | undefined {
    const unit = runUnitOf(node);
    return (
      loopsAround(node, unit)[0] ??
      getOrCreate(this.#repeats, unit, () => this.#repeaterOfUnit(unit) ?? null) ??
      undefined
    );
  }

  #targetsAt(node: ts.Node): HeapObject[] {
    return (this.#callsAt.get(node) ?? []).flatMap(({ targets }) => targets);
  }

  #iterates(call: ts.Node): boolean {
    return this.#targetsAt(call).some(({ kind, name }) => kind === 'builtin' && !RUNS_ITS_CALLBACK_ONCE.test(name));
  }

  #repeaterOfUnit(start: ts.Node): ts.Node | undefined {
    let units = [start];
    for (let distance = 0; distance < LOOP_DISTANCE; distance++) {
      const callers = units.flatMap((unit) => this.callersOf(unit));
      const repeating = callers.find(
        ({ node, depth }) =>
          (depth && this.#iterates(node)) || loopsAround(node).length > 0 || units.includes(runUnitOf(node)),
      );
      if (repeating) return repeating.node;
      units = [...new Set(callers.map(({ node }) => runUnitOf(node)))];
    }
    return undefined;
  }
}
