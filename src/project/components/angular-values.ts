import { type JsonObject, objectIn, stringIn } from '../files/json.ts';
import { type FrameworkCompiler, nodesOf, numberIn } from './compilers.ts';

/** A property's name, or `undefined` for any element or property. */
export type Step = string | undefined;

/** A value that leaves a template or is changed in it, by its way from the component. */
export interface Handed {
  readonly steps: readonly Step[];
  readonly offset: number;
  /** `written`: a property of it is assigned. The others are what the method that is called on it does to an array. */
  readonly use?: 'written' | 'changed' | 'searched' | undefined;
}

type Variables = ReadonlyMap<string, readonly Handed[]>;

export const ASSIGNMENT = /^(?:[-+*/%]|\*\*|&&|\|\||\?\?)?=$/;
const CHANGE = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill)$/;
const SEARCH = /^(?:includes|indexOf|lastIndexOf|join)$/;

/** Follows the component's values through a template. Whatever is not known to only read a value hands it on. */
export function handedIn(compiler: FrameworkCompiler, nodes: unknown): readonly Handed[] {
  const follower = new Follower(compiler);
  follower.hand(nodes, new Map());
  return follower.handed;
}

class Follower {
  readonly handed: Handed[] = [];
  readonly #compiler: FrameworkCompiler;
  readonly #seen = new Set<unknown>();

  constructor(compiler: FrameworkCompiler) {
    this.#compiler = compiler;
  }

  hand(nodes: unknown, variables: Variables): void {
    for (const node of nodesOf(nodes)) this.handed.push(...this.#valuesOf(node, variables));
  }

  #valuesOf(node: JsonObject, variables: Variables): readonly Handed[] {
    const is = (...kinds: readonly string[]): boolean => this.#compiler.is(node, ...kinds);
    const of = (...keys: readonly string[]): readonly Handed[] =>
      keys.flatMap((key) => nodesOf(node[key])).flatMap((child) => this.#valuesOf(child, variables));
    const offset = numberIn(objectIn(node['sourceSpan'])['start']);
    const operation = stringIn(node['operation']) ?? '';

    if (is('ThisReceiver')) return [{ steps: [], offset }];
    if (is('ASTWithSource', 'NonNullAssert', 'ParenthesizedExpression')) return of('ast', 'expression');
    if (is('PropertyRead', 'SafePropertyRead')) {
      const name = String(node['name']);
      const isBare = this.#compiler.is(node['receiver'], 'ImplicitReceiver') && of('receiver').length === 0;
      const values = isBare ? (variables.get(name) ?? [{ steps: [name] }]) : inside(of('receiver'), name);
      return values.map(({ steps }) => ({ steps, offset }));
    }
    if (is('KeyedRead', 'SafeKeyedRead')) {
      of('key');
      return inside(of('receiver'), undefined);
    }
    if (is('Conditional')) {
      of('condition');
      return of('trueExp', 'falseExp');
    }
    if (is('Binary') && /^(?:&&|\|\||\?\?)$/.test(operation)) return of('left', 'right');

    if (is('Binary') && ASSIGNMENT.test(operation))
      this.handed.push(...holdersOf(of('left'), 'written'), ...of('right'));
    else if (is('Binary', 'PrefixNot', 'Interpolation')) of('left', 'right', 'expression', 'expressions');
    else if (is('Call', 'SafeCall')) {
      const callees = of('receiver');
      const name = stringIn(objectIn(node['receiver'])['name']) ?? '';
      const use = SEARCH.test(name) ? 'searched' : CHANGE.test(name) ? 'changed' : undefined;
      this.handed.push(...(use === 'searched' ? [] : callees), ...holdersOf(callees, use), ...of('args'));
    } else if (is('TmplAstBoundEvent')) this.handed.push(...holdersOf(of('handler')));
    else this.#followBlock(node, variables);
    return [];
  }

  #followBlock(node: JsonObject, variables: Variables): void {
    if (this.#seen.has(node)) return;
    this.#seen.add(node);
    const is = (...kinds: readonly string[]): boolean => this.#compiler.is(node, ...kinds);
    const valuesOf = (value: unknown, visible = variables): readonly Handed[] =>
      nodesOf(value).flatMap((child) => this.#valuesOf(child, visible));
    const naming = (declared: unknown, values: readonly Handed[]): Variables =>
      new Map([...variables, ...nodesOf(declared).map(({ name }) => [String(name), values] as const)]);
    const bindings = is('TmplAstTemplate') ? nodesOf(node['templateAttrs']).filter(({ value }) => value !== '') : [];
    const structural =
      bindings.length === 1 ? bindings.find(({ name }) => name === 'ngForOf' || name === 'ngIf') : undefined;

    if (is('TmplAstBoundText')) valuesOf(node['value']);
    else if (is('TmplAstIfBlockBranch'))
      this.hand(node['children'], naming(node['expressionAlias'], valuesOf(node['expression'])));
    else if (is('TmplAstForLoopBlock')) {
      const inner = naming(node['item'], inside(valuesOf(node['expression']), undefined));
      valuesOf(node['trackBy'], inner);
      this.hand(node['children'], inner);
      this.hand(node['empty'], variables);
    } else if (structural) {
      const values = valuesOf(structural['value']);
      const isLoop = structural['name'] === 'ngForOf';
      const namesList = nodesOf(node['variables']).some(({ value }) => value === 'ngForOf');
      if (namesList) this.handed.push(...values);
      this.hand(node['children'], naming(node['variables'], isLoop ? inside(values, undefined) : values));
    } else {
      // A `*directive`'s template repeats the bindings of its element, which are followed there.
      const isWrapper = is('TmplAstTemplate') && nodesOf(node['templateAttrs']).length > 0;
      const fields = Object.entries(node).filter(([key]) => !/span$|^i18n$/i.test(key));
      for (const [key, child] of fields) if (!isWrapper || !/^(?:in|out)puts$/.test(key)) this.hand(child, variables);
    }
  }
}

function inside(values: readonly Handed[], step: Step): readonly Handed[] {
  return values.map(({ steps, offset }) => ({ steps: [...steps, step], offset }));
}

/** A write or a method's call reaches the object before the last step. The component's own members are accounted for by name. */
function holdersOf(values: readonly Handed[], use?: Handed['use']): readonly Handed[] {
  return values.map((value) => (value.steps.length > 1 ? { ...value, steps: value.steps.slice(0, -1), use } : value));
}
