import * as ts from 'typescript/ast';
import type { Edge } from '../../edge/edge.ts';
import type { Binding, FileScopes } from '../../scopes/bindings.ts';
import { ANY_INDEX, type Callable, type Key, type Slot, newSlot } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';
import type { Modules } from './modules.ts';
import { isNumeric } from './numeric.ts';

/** The two entry points of lowering, which every part of it calls back into. */
export interface Lowerer {
  readonly expression: (context: Context, node: ts.Node) => Slot;
  readonly statement: (context: Context, node: ts.Node) => void;
}

export interface FileContext {
  readonly flow: Flow;
  readonly scopes: FileScopes;
  readonly modules: Modules;
  readonly edge: Edge;
  readonly lowerer: Lowerer;
  readonly isScript: boolean;
}

/** What `this`, `super`, `arguments`, `return` and `yield` mean at some place. */
export interface Frame {
  readonly self: () => Slot;
  /** Where `super.name` is looked up. */
  readonly parent?: Slot | undefined;
  /** What `super()` calls. */
  readonly baseClass?: Slot | undefined;
  readonly newTarget?: Slot | undefined;
  readonly arguments?: (() => Slot) | undefined;
  readonly callable?: Callable;
  readonly generator?: { readonly yielded: Slot; readonly sent: Slot } | undefined;
  /** The class being constructed, directly in its constructor. */
  readonly constructs?: ts.Node | undefined;
  /** The arguments of the one call that a function is lowered for. */
  readonly passed?: ReadonlyMap<Binding, Slot>;
  /** The enclosing TypeScript namespaces and their objects, innermost first. */
  readonly namespaces: readonly { readonly node: ts.Node; readonly slot: Slot }[];
}

/** Lowering turns syntax into operations on the flow graph. This is its state at one place in one file. */
export class Context {
  readonly flow: Flow;

  constructor(
    readonly file: FileContext,
    readonly frame: Frame,
  ) {
    this.flow = file.flow;
  }

  get primitive(): Slot {
    return this.flow.graph.primitive.home;
  }

  get unseen(): Slot {
    return this.flow.graph.unseen.home;
  }

  get path(): string {
    return this.file.scopes.file.fileName;
  }

  within(frame: Frame): Context {
    return new Context(this.file, frame);
  }

  value(node: ts.Node | undefined): Slot {
    return node ? this.file.lowerer.expression(this, node) : this.flow.graph.nothing;
  }

  run(node: ts.Node | undefined): void {
    if (node) this.file.lowerer.statement(this, node);
  }

  escape(value: Slot, at: ts.Node): void {
    this.flow.exposer.exposeSlot(value, 'unseen', at);
  }

  variable(binding: Binding): Slot {
    // Not `getOrCreate`: this runs for every name, and its callback would be allocated each time.
    const known = this.frame.passed?.get(binding) ?? this.flow.variables.get(binding);
    if (known) return known;
    const isGlobal = this.file.isScript && binding.scope === this.file.scopes.top;
    const slot = isGlobal ? this.file.modules.global(binding.name) : newSlot('value', binding.declarations[0]);
    this.flow.variables.set(binding, slot);
    return slot;
  }

  /** The variable that a name declares. */
  declared(name: ts.Node | undefined): Slot {
    const binding = name && this.file.scopes.bindingOf.get(name);
    return binding ? this.variable(binding) : newSlot('value', name);
  }

  /** The key that a property name or index stands for. A computed one is also evaluated. */
  key(name: ts.Node): Key {
    if (ts.isComputedPropertyName(name)) return this.index(name.expression);
    return ts.isMemberName(name) || ts.isLiteralLikeNode(name) ? name.text : undefined;
  }

  index(expression: ts.Node): Key {
    this.value(expression);
    return this.flow.keys.of(expression) ?? (isNumeric(this.file.scopes, expression) ? ANY_INDEX : undefined);
  }
}
