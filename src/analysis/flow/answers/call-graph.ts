import * as ts from 'typescript/ast';
import { getOrCreate, groupBy, lazy, reachableFrom } from '../../../model/maps.ts';
import { isStatic } from '../../ast/class-syntax.ts';
import { loopsAround, runUnitOf } from '../../ast/nodes.ts';
import type { Call, HeapObject } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';

const RUNS_ITS_CALLBACK_ONCE = /^(?:Promise|Function|Reflect|set(?:Timeout|Immediate)|queueMicrotask|npm:react)/;
/** How many callers up a loop still counts as repeating a call. */
const LOOP_DISTANCE = 3;

/** Who runs whom. A unit is a function, a field initializer, a static block or a file. */
export class CallGraph {
  readonly #flow: Flow;
  readonly #callsAt: ReadonlyMap<ts.Node, readonly Call[]>;
  readonly #repeats = new Map<ts.Node, ts.Node | null>();
  readonly #superCalls = lazy(() =>
    groupBy(
      this.#flow.calls.all.flatMap(({ node, mode }) => (mode === 'super' ? node : [])),
      (node) => ts.findAncestor(node, ts.isConstructorDeclaration) ?? node,
    ),
  );

  constructor(flow: Flow) {
    this.#flow = flow;
    const resolved = flow.calls.all.filter(({ targets, depth }) => targets.length > 0 && !depth);
    this.#callsAt = groupBy(resolved, ({ node }) => node);
  }

  runsGetter(access: ts.Node): boolean {
    return this.targetsAt(access).some(({ callable }) => callable);
  }

  runsOnlyBuiltins(call: ts.Node): boolean {
    const targets = this.targetsAt(call);
    return targets.length > 0 && targets.every(({ kind }) => kind === 'builtin');
  }

  /** A call that the language makes, as of a getter in a spread. Its node does not say when it runs, or who gets the result. */
  isUnplaced({ mode, node, depth }: Call): boolean {
    return mode === 'implicit' && !depth && !ts.isAccessExpression(node) && !ts.isBindingElement(node);
  }

  superCallsIn(constructor: ts.Node): ts.Node[] {
    return this.#superCalls().get(constructor) ?? [];
  }

  callersOf(unit: ts.Node): readonly Call[] {
    const { functions, classes } = this.#flow;
    const callable = ts.isPropertyDeclaration(unit) ? classes.get(unit.parent)?.object.callable : functions.get(unit);
    return callable?.callers ?? [];
  }

  /** The given units, and every unit that can lead to one of them running. */
  unitsLeadingTo(units: readonly ts.Node[]): Set<ts.Node> {
    // The static parts of a class run with the code around it.
    const startersOf = (unit: ts.Node): readonly ts.Node[] =>
      ts.isClassStaticBlockDeclaration(unit) || (ts.isPropertyDeclaration(unit) && isStatic(unit))
        ? [unit.parent]
        : this.callersOf(unit).map(({ node }) => node);
    return reachableFrom(units, (unit) => startersOf(unit).map(runUnitOf));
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

  targetsAt(node: ts.Node): readonly HeapObject[] {
    return (this.#callsAt.get(node) ?? []).flatMap(({ targets }) => targets);
  }

  #iterates(call: ts.Node): boolean {
    return this.targetsAt(call).some(({ kind, name }) => kind === 'builtin' && !RUNS_ITS_CALLBACK_ONCE.test(name));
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
