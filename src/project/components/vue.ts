import { isReserved } from '../../model/reserved.ts';
import type { Range } from '../../model/sites.ts';
import { type JsonObject, objectIn, stringIn, stringsIn } from '../files/json.ts';
import { type FrameworkCompiler, NotFollowed, nodesOf, numberIn } from './compilers.ts';
import { TemplateCode, type Translation, aliasesFor, isName } from './template-code.ts';

const [ELEMENT, INTERPOLATION, ATTRIBUTE] = [1, 5, 6];
const COMPONENT_TAG = 1;
const ONLY_READ = /^(?:if|else-if|show|text|html|memo)$/;
/** The globals that a template can see, less the functions. Any other name is the script's, even `performance`. */
const TEMPLATE_GLOBAL =
  /^(?:undefined|console|Infinity|NaN|Math|Number|Date|Array|Object|Boolean|String|RegExp|Map|Set|JSON|Intl|BigInt|Error|Symbol)$/;
const IS_CALLBACK = /^(?:Identifier|(?:Optional)?MemberExpression|(?:Arrow)?FunctionExpression)$/;

export function translateVue(compiler: FrameworkCompiler, source: string): Translation {
  const parsed = compiler.call('parse', source, { sourceMap: false });
  const [error] = nodesOf(parsed['errors']);
  if (error) throw Object.assign(new Error(stringIn(error['message'])), { position: [rangeOf(error).start] });
  const descriptor = objectIn(parsed['descriptor']);
  const [script, setup, template] = ['script', 'scriptSetup', 'template'].map((name) => nodesOf(descriptor[name])[0]);
  const scripts = [script, setup].filter((block) => block !== undefined);
  const extension = scripts.map((block) => stringIn(block['lang'])).find(Boolean) ?? 'js';
  const isElsewhere = [...scripts, template].some((block) => block?.['src']);
  if (isElsewhere || !/^[jt]sx?$/.test(extension) || (template?.['lang'] ?? 'html') !== 'html') throw new NotFollowed();

  const generic = stringIn(objectIn(setup?.['attrs'])['generic']);
  const aliases = generic && extension.startsWith('ts') ? typeParametersIn(compiler, generic) : '';
  const code = new TemplateCode(
    source,
    scripts.map(rangeOf),
    extension,
    `import { unref as $$unref } from 'vue'${aliases}`,
  );
  const translator = new Translator(compiler, code, extension.startsWith('ts'));
  // Without `setup`, a template sees only the instance, which is handed to Vue whole.
  translator.children(objectIn(template?.['ast']));
  // In a loop, Vue pushes to the array that the variable holds.
  for (const [name, offset] of translator.refs) code.add(`${name} = $$run(${name})`, offset);
  for (const expression of stringsIn(descriptor['cssVars']))
    code.add(`void (${translator.unwrapped(expression)}\n)`, 0);
  const hasDefaultExport =
    script !== undefined && translator.exportsDefault(stringIn(script['content']) ?? '', extension);
  if (script && !hasDefaultExport && !setup) throw new NotFollowed();
  return code.finish(hasDefaultExport);
}

function typeParametersIn(compiler: FrameworkCompiler, generic: string): string {
  const text = `function generic<${generic}\n>() {}`;
  const { program } = compiler.call('babelParse', text, { plugins: ['typescript'] });
  const [declaration] = nodesOf(objectIn(program)['body']);
  return aliasesFor(nodesOf(objectIn(declaration?.['typeParameters'])['params']), text);
}

function rangeOf({ loc }: JsonObject): Range {
  const offsetOf = (end: string): number => numberIn(objectIn(objectIn(loc)[end])['offset']);
  return { start: offsetOf('start'), end: offsetOf('end') };
}

function contentOf(expression: unknown): string {
  return stringIn(objectIn(expression)['content'])?.trim() ?? '';
}

function camelized(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

class Translator {
  /** The script's variables that `ref` attributes name, whatever a loop or slot around them declares. */
  readonly refs = new Map<string, number>();
  readonly #compiler: FrameworkCompiler;
  readonly #code: TemplateCode;
  readonly #plugins: readonly string[];

  constructor(compiler: FrameworkCompiler, code: TemplateCode, isTyped: boolean) {
    this.#compiler = compiler;
    this.#code = code;
    this.#plugins = isTyped ? ['typescript'] : [];
  }

  children(parent: JsonObject): void {
    for (const node of nodesOf(parent['children'])) {
      if (node['type'] === ELEMENT) this.#repeated(node);
      else if (node['type'] === INTERPOLATION) this.#call('void ', contentOf(node['content']), node);
    }
  }

  exportsDefault(script: string, extension: string): boolean {
    const plugins = [...this.#plugins, 'decorators-legacy', ...(extension === 'ts' ? [] : ['jsx'])];
    const { program } = this.#compiler.call('babelParse', script, {
      sourceType: 'module',
      errorRecovery: true,
      plugins,
    });
    const isDefault = (specifier: JsonObject): boolean => objectIn(specifier['exported'])['name'] === 'default';
    return nodesOf(objectIn(program)['body']).some(
      ({ type, specifiers }) => type === 'ExportDefaultDeclaration' || nodesOf(specifiers).some(isDefault),
    );
  }

  /** The code with each variable that it reads unwrapped, as a template does with refs. */
  unwrapped(code: string, isStatements = false): string {
    // A prop may be called `class`, and a template may name it alone.
    if (isReserved(code) && !/^(?:true|false|null|undefined|this)$/.test(code)) return `$props.${code}`;
    const text = isStatements ? code : `(${code}\n)`;
    const edits: { readonly start: number; readonly end: number; readonly text: string }[] = [];
    const visit = (id: JsonObject, parent: JsonObject | null): void => {
      const { type, left, callee, shorthand } = parent ?? {};
      const isWritten =
        (/^(?:AssignmentExpression|For(?:In|Of)Statement)$/.test(String(type)) && left === id) ||
        /^(?:UpdateExpression|\w+Pattern|RestElement)$/.test(String(type));
      const isType = /^TS(?!(?:As|NonNull|Satisfies)Expression)/.test(String(type));
      const name = String(id['name']);
      if (
        isWritten ||
        isType ||
        callee === id ||
        parent?.['inPattern'] ||
        name.startsWith('$') ||
        TEMPLATE_GLOBAL.test(name)
      )
        return;
      edits.push({
        start: numberIn(id['start']),
        end: numberIn(id['end']),
        text: `${shorthand ? `${name}: ` : ''}$$unref(${name})`,
      });
    };
    this.#compiler.call('walkIdentifiers', this.#parse(text), visit);
    const spliced = edits
      .toSorted((left, right) => right.start - left.start)
      .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
    return isStatements ? spliced : spliced.slice(1, -2);
  }

  #parse(text: string): JsonObject {
    return objectIn(
      this.#compiler.call('babelParse', text, { plugins: this.#plugins, errorRecovery: true })['program'],
    );
  }

  #call(callee: string, expression: string, at: JsonObject, leading = ''): void {
    if (expression) this.#code.add(`${callee}(${leading}${this.unwrapped(expression)}\n)`, rangeOf(at).start);
  }

  #repeated(element: JsonObject): void {
    const loop = nodesOf(element['props']).find(({ type, name }) => type !== ATTRIBUTE && name === 'for');
    if (!loop) return this.#element(element);
    const { source, value, key, index } = objectIn(loop['forParseResult']);
    if (!source) throw new NotFollowed();
    const counters = [key, index]
      .map(contentOf)
      .filter(Boolean)
      .map((name) => `const ${name} = $$unknown`);
    // A condition on the same element cannot see the loop's variables.
    for (const { name, exp } of nodesOf(element['props']))
      if (name === 'if' || name === 'else-if') this.#call('void ', contentOf(exp), loop);
    // The source is worked out first, since the item may have the same name.
    const head = `{ const $$list = $$each(${this.unwrapped(contentOf(source))}\n)\nfor (const ${contentOf(value) || '$$item'} of $$list) {`;
    this.#code.within([head, ...counters].join('\n'), rangeOf(loop).start, () => this.#element(element), '} }');
  }

  #element(element: JsonObject): void {
    const { start } = rangeOf(element);
    const tag = element['tagType'] === COMPONENT_TAG ? camelized(String(element['tag'])) : '';
    const spellings = [...new Set([tag.replace(/^./, (letter) => letter.toUpperCase()), tag])].filter((name) =>
      name.split('.').every(isName),
    );
    for (const name of spellings) this.#code.add(`$$run(${name})`, start);
    const props = nodesOf(element['props']);
    for (const prop of props) {
      const isRef = (prop['type'] === ATTRIBUTE ? prop['name'] : contentOf(prop['arg'])) === 'ref';
      const target =
        prop['type'] === ATTRIBUTE
          ? contentOf(prop['value'])
          : (/^(['`"])(.*)\1$/.exec(contentOf(prop['exp']))?.[2] ?? '');
      if (isRef && isName(target)) this.refs.set(target, rangeOf(prop).start);
      if (prop['type'] !== ATTRIBUTE) this.#directive(prop, tag === '' && element['tag'] !== 'slot', spellings[0]);
    }
    const slot = props.find(({ type, name, exp }) => type !== ATTRIBUTE && name === 'slot' && exp);
    if (slot)
      this.#code.within(`$$run(async (${contentOf(slot['exp'])}) => {`, start, () => this.children(element), '})');
    else this.children(element);
  }

  #directive(prop: JsonObject, isDom: boolean, component: string | undefined): void {
    const [name, argument] = [String(prop['name']), nodesOf(prop['arg'])[0]];
    const key = argument?.['isStatic'] ? camelized(contentOf(argument)) : undefined;
    const value = contentOf(prop['exp']) || (name === 'bind' && key && (isName(key) || isReserved(key)) ? key : '');
    if (key === undefined) this.#call('void ', contentOf(argument), prop);
    if (/^(?:for|slot|else|once|cloak|pre)$/.test(name)) return;
    if (ONLY_READ.test(name) || (name === 'bind' && key === 'key')) return this.#call('void ', value, prop);
    if (name === 'on' && argument) return this.#handler(value, prop);
    if (name === 'bind' && isDom && (key === 'class' || key === 'style')) return this.#call('$$show', value, prop);
    if (name === 'bind' && component && key && key !== 'ref')
      return this.#call('$$pass', value, prop, `${component}, ${JSON.stringify(key)}, `);
    if (name === 'model') this.#call('void ', `${value} = $$unknown`, prop);
    else if (name !== 'bind' && isName(camelized(`v-${name}`))) this.#call('$$run', camelized(`v-${name}`), prop);
    this.#call('$$hand', value, prop);
  }

  #handler(code: string, prop: JsonObject): void {
    if (code === '') return;
    let expression: JsonObject | undefined;
    try {
      expression = objectIn(nodesOf(this.#parse(`(${code}\n)`)['body'])[0]?.['expression']);
    } catch {
      // It is a list of statements.
    }
    const type = String(expression?.['type']);
    // Vue calls `list.reverse` as a method.
    if (type.endsWith('MemberExpression')) this.#call('void ', `${code}\n($$unknown)`, prop);
    if (IS_CALLBACK.test(type)) return this.#call('$$run', code, prop);
    const body = expression ? `void (${this.unwrapped(code)}\n)` : this.unwrapped(code, true);
    this.#code.add(`$$run(async ($event) => { ${body}\n})`, rangeOf(prop).start);
  }
}
