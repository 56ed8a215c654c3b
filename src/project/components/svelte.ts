import type { Range } from '../../model/sites.ts';
import { wordsIn } from '../files/import-scan.ts';
import { type JsonObject, objectIn, stringIn } from '../files/json.ts';
import { type FrameworkCompiler, NotFollowed, nodesOf, numberIn } from './compilers.ts';
import { TemplateCode, type Translation, aliasesFor, isName } from './template-code.ts';

const ONLY_READ = /^(?:MustacheTag|RawMustacheTag|IfBlock|KeyBlock|Class|RenderTag)$/;
const CALLS_ITS_NAME = /^(?:Action|Transition|Animation)$/;
const BRANCHES: readonly string[] = ['children', 'else', 'pending'];

/** Reads the older form of the tree, which Svelte 4 and 5 both give. */
export function translateSvelte(compiler: FrameworkCompiler, source: string): Translation {
  const root = parse(compiler, source);
  const scripts = [...nodesOf(root['module']), ...nodesOf(root['instance'])];
  const tags = scripts.map((script) => source.slice(rangeOf(script).start, rangeOf(objectIn(script['content'])).start));
  const words = wordsIn(tags.join(' '));
  const isTyped = words.has('lang') && (words.has('ts') || words.has('typescript'));
  if (words.has('src') || (words.has('lang') && !isTyped && !words.has('js'))) throw new NotFollowed();
  const code = new TemplateCode(
    source,
    scripts.map((script) => rangeOf(objectIn(script['content']))),
    isTyped ? 'ts' : 'js',
    `import {} from 'svelte'${isTyped && words.has('generics') ? typeParametersIn(compiler, source) : ''}`,
  );
  new Translator(source, code).children(objectIn(root['html']));
  return code.finish(false);
}

function parse(compiler: FrameworkCompiler, source: string, options = {}): JsonObject {
  try {
    return compiler.call('parse', source, options);
  } catch (error) {
    // Styles in another language need a preprocessor, as does TypeScript before Svelte 5.
    const [start, end] = [source.lastIndexOf('<style'), source.lastIndexOf('</style>') + '</style>'.length];
    if (String(objectIn(error)['code']).startsWith('css') && start !== -1 && start < end)
      return parse(compiler, source.slice(0, start) + ' '.repeat(end - start) + source.slice(end), options);
    throw Number.parseInt(String(compiler.exports['VERSION']), 10) < 5 ? new NotFollowed() : error;
  }
}

/** Only the newer form of the tree has a script's attributes. */
function typeParametersIn(compiler: FrameworkCompiler, source: string): string {
  const scriptIn = (text: string): JsonObject => objectIn(parse(compiler, text, { modern: true })['instance']);
  const attribute = nodesOf(scriptIn(source)['attributes']).find(({ name }) => name === 'generics');
  const generics = stringIn(nodesOf(attribute?.['value'])[0]?.['data']);
  if (!generics) return '';
  const text = `<script lang="ts">function generic<${generics}\n>() {}</script>`;
  const [declaration] = nodesOf(objectIn(scriptIn(text)['content'])['body']);
  return aliasesFor(nodesOf(objectIn(declaration?.['typeParameters'])['params']), text);
}

function rangeOf({ start, end }: JsonObject): Range {
  return { start: numberIn(start), end: numberIn(end) };
}

/** Whether a binding or a handler under the node assigns a plain name, or a pattern. */
function assignsAnyOf(names: ReadonlySet<string>, node: unknown, source: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { type, left, argument, expression } = objectIn(node);
  const target = objectIn(
    { AssignmentExpression: left, UpdateExpression: argument, Binding: expression }[String(type)],
  );
  const { start, end } = rangeOf(target);
  const isAssigned =
    target['type'] !== 'MemberExpression' && [...wordsIn(source.slice(start, end))].some((word) => names.has(word));
  return isAssigned || Object.values(node).some((child) => assignsAnyOf(names, child, source));
}

class Translator {
  readonly #source: string;
  readonly #code: TemplateCode;

  constructor(source: string, code: TemplateCode) {
    this.#source = source;
    this.#code = code;
  }

  children(parent: JsonObject): void {
    for (const branch of BRANCHES) {
      const nodes = nodesOf(parent[branch]);
      if (nodes.length > 0)
        this.#code.within('{', rangeOf(parent).start, () => nodes.forEach((node) => this.#node(node)));
    }
  }

  #textOf(node: unknown): string {
    const { start, end } = rangeOf(objectIn(node));
    return this.#source.slice(start, end);
  }

  #call(callee: string, expression: unknown, leading = ''): void {
    const text = this.#textOf(expression);
    if (text) this.#code.add(`${callee}(${leading}(${text}\n))`, rangeOf(objectIn(expression)).start);
  }

  #node(node: JsonObject): void {
    const [type, { start }] = [String(node['type']), rangeOf(node)];
    const { expression } = node;
    if (type === 'EachBlock') return this.#each(node);
    if (type === 'AwaitBlock') return this.#await(node);
    if (type === 'ConstTag') return this.#code.add(this.#textOf(node).slice('{@'.length, -1), start);
    if (type === 'SnippetBlock') {
      const [name, parameters] = [
        this.#textOf(expression),
        nodesOf(node['parameters']).map((parameter) => this.#textOf(parameter)),
      ];
      return this.#code.within(
        `async function ${name}(${parameters.join()}) {`,
        start,
        () => this.children(node),
        `}\n$$run(${name})`,
      );
    }
    // A node of a kind that is not known may hold code anywhere.
    const isKnown =
      ONLY_READ.test(type) || 'attributes' in node || /^(?:Text|Comment|ElseBlock|PendingBlock|DebugTag)$/.test(type);
    if (!isKnown) throw new NotFollowed();
    this.#call(ONLY_READ.test(type) ? 'void ' : '$$run', expression);
    this.#call('void ', node['tag']);

    const name = String(node['name']);
    const component = type === 'InlineComponent' && name.split('.').every(isName) ? name : undefined;
    if (component) this.#code.add(`$$run(${component})`, start);
    const attributes = nodesOf(node['attributes']);
    for (const attribute of attributes) this.#attribute(attribute, type === 'Element', component);
    const slotProps = attributes
      .filter((attribute) => attribute['type'] === 'Let')
      .flatMap((attribute) => this.#textOf(attribute['expression']) || [String(attribute['name'])].filter(isName));
    if (slotProps.length === 0) return this.children(node);
    // A component's own `let:` does not reach its named slots.
    const isNamedSlot = (child: JsonObject): boolean =>
      type === 'InlineComponent' && nodesOf(child['attributes']).some((attribute) => attribute['name'] === 'slot');
    const children = nodesOf(node['children']);
    this.children({ ...node, children: children.filter(isNamedSlot) });
    this.#code.within(
      `$$run(async (${slotProps.join()}) => {`,
      start,
      () => this.children({ ...node, children: children.filter((child) => !isNamedSlot(child)) }),
      '})',
    );
  }

  #each(node: JsonObject): void {
    const { expression, context, index, key, else: otherwise } = node;
    const pattern = this.#textOf(context) || '$$item';
    // The source is worked out first, since the item may have the same name.
    const head = `{ const $$list = $$each(${this.#textOf(expression)}\n)\nfor (let ${pattern} of $$list) {${typeof index === 'string' ? ` const ${index} = 0 + 0` : ''}`;
    // Assigning the item assigns the element of the list.
    if (assignsAnyOf(wordsIn(pattern), node['children'], this.#source)) {
      this.#code.add(`(${this.#textOf(expression)}\n)[0] = $$unknown`, rangeOf(node).start);
      this.#call('$$hand', expression);
    }
    this.#code.within(
      head,
      rangeOf(node).start,
      () => {
        this.#call('void ', key);
        this.children({ ...node, else: undefined });
      },
      '} }',
    );
    this.children({ children: otherwise });
  }

  #await(node: JsonObject): void {
    const { start } = rangeOf(node);
    const settled = `{ const $$settled = await (${this.#textOf(node['expression'])}\n)\n;{ const ${this.#textOf(node['value']) || '$$value'} = $$settled`;
    this.children(objectIn(node['pending']));
    this.#code.within(settled, start, () => this.children(objectIn(node['then'])), '} }');
    this.#code.within(`{ const ${this.#textOf(node['error']) || '$$error'} = $$unknown`, start, () =>
      this.children(objectIn(node['catch'])),
    );
  }

  #attribute(attribute: JsonObject, isDom: boolean, component: string | undefined): void {
    const [type, name, { start }] = [String(attribute['type']), String(attribute['name']), rangeOf(attribute)];
    const { expression, value } = attribute;
    const parts = nodesOf(value);
    if (type === 'Let') return;
    if (type === 'Attribute' || type === 'StyleDirective') {
      if (type === 'StyleDirective' && value === true && isName(name)) this.#code.add(`void ${name}`, start);
      const isText = parts.length > 1 || type === 'StyleDirective';
      for (const part of parts) {
        if (isText) this.#call('void ', part['expression']);
        else if (component) this.#call('$$pass', part['expression'], `${component}, ${JSON.stringify(name)}, `);
        else
          this.#call(
            isDom && name === 'class' ? '$$show' : isDom && name.startsWith('on') ? '$$run' : '$$hand',
            part['expression'],
          );
      }
      return;
    }
    // `bind:value={get, set}` names two functions.
    if (type === 'Binding' && objectIn(expression)['type'] === 'SequenceExpression')
      return nodesOf(objectIn(expression)['expressions']).forEach((accessor) => this.#call('$$hand', accessor));
    if (type === 'Binding') this.#code.add(`(${this.#textOf(expression)}) = $$unknown`, start);
    if (CALLS_ITS_NAME.test(type) && name.split('.').every(isName)) this.#code.add(`$$run(${name})`, start);
    this.#call(type === 'Class' ? 'void ' : type === 'EventHandler' ? '$$run' : '$$hand', expression);
  }
}
