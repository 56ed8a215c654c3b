import { type JsonObject, objectIn, stringIn } from '../files/json.ts';
import { ASSIGNMENT, type Handed, handedIn } from './angular-values.ts';
import { type FrameworkCompiler, nodesOf, numberIn } from './compilers.ts';

/** What one template does with properties, each at an offset in its text. */
export interface TemplateUses {
  readonly used: Map<string, number>;
  /** Properties of the component itself. `*` stands for a computed name. */
  readonly assignedOwn: Map<string, number>;
  /** Those in a two-way binding, which assigns a field unless that holds a signal. */
  readonly boundOwn: Map<string, number>;
  readonly assignedOthers: Map<string, number>;
  /** Properties of anything but the component itself. */
  readonly usedOnOthers: Map<string, number>;
  /** The tags and attributes of the elements whose component it can get hold of. */
  readonly referenced: Map<string, number>;
  readonly handed: readonly Handed[];
}

/** Throws if the template does not parse. */
export function readAngularTemplate(compiler: FrameworkCompiler, text: string): TemplateUses {
  const parsed = compiler.call('parseTemplate', text, 'template.html');
  const [error] = nodesOf(parsed['errors']);
  if (error)
    throw Object.assign(new Error(stringIn(error['msg'])), {
      position: [numberIn(objectIn(objectIn(error['span'])['start'])['offset'])],
    });
  const uses: TemplateUses = {
    used: new Map(),
    assignedOwn: new Map(),
    boundOwn: new Map(),
    assignedOthers: new Map(),
    usedOnOthers: new Map(),
    referenced: new Map(),
    handed: handedIn(compiler, parsed['nodes']),
  };
  const is = compiler.is.bind(compiler);
  const offsetOf = ({ sourceSpan }: JsonObject): number => numberIn(objectIn(sourceSpan)['start']);
  const isComponent = (node: unknown): boolean =>
    is(node, 'ImplicitReceiver', 'ThisReceiver') ||
    (is(node, 'Call') && nodesOf(objectIn(node)['args']).some(isComponent));
  const assign = (target: JsonObject, own = uses.assignedOwn): void => {
    if (is(target, 'ASTWithSource', 'NonNullAssert', 'ParenthesizedExpression'))
      return assign(objectIn(target['ast'] ?? target['expression']), own);
    const name = stringIn(target['name']) ?? stringIn(objectIn(target['key'])['value']) ?? '*';
    (isComponent(target['receiver']) ? own : uses.assignedOthers).set(name, offsetOf(target));
  };

  const seen = new Set<unknown>();
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    const node = objectIn(value);
    const isEvent = is(node, 'TmplAstBoundEvent');
    if (is(node, 'PropertyRead', 'SafePropertyRead', 'PropertyWrite'))
      for (const names of [uses.used, ...(isComponent(node['receiver']) ? [] : [uses.usedOnOthers])])
        names.set(String(node['name']), offsetOf(node));
    // An outlet's events carry the instance that it shows.
    const isHeld =
      nodesOf(node['references']).length > 0 ||
      (node['name'] === 'router-outlet' && nodesOf(node['outputs']).length > 0);
    for (const { name } of isHeld ? [node, ...nodesOf(node['attributes']), ...nodesOf(node['inputs'])] : [])
      uses.referenced.set(String(name), 0);
    const spelled = is(node, 'KeyedRead', 'SafeKeyedRead') ? stringIn(objectIn(node['key'])['value']) : undefined;
    if (spelled !== undefined) uses.usedOnOthers.set(spelled, offsetOf(node));
    if (is(node, 'PropertyWrite', 'KeyedWrite')) assign(node);
    else if (is(node, 'Binary') && ASSIGNMENT.test(String(node['operation']))) assign(objectIn(node['left']));
    else if (isEvent && node['type'] === (objectIn(compiler.exports['ParsedEventType'])['TwoWay'] ?? null))
      assign(objectIn(node['handler']), uses.boundOwn);
    for (const [key, child] of Object.entries(value)) if (!/span$|^i18n$/i.test(key)) visit(child);
  };
  visit(parsed['nodes']);
  return uses;
}
