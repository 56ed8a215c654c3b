import htmlTags from 'html-tags';
import { svgTagNames } from 'svg-tag-names';
import * as ts from 'typescript/ast';
import { packageNameOf } from '../../project/resolution/specifiers.ts';
import { toolNamed } from '../../tools/lookup.ts';
import type { Toolset } from '../../tools/toolset.ts';
import { dottedNameOf, unwrap } from '../ast/nodes.ts';
import type { Compiler } from '../compiler/compiler.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { importOf } from '../scopes/links.ts';

export const DOM_TAGS: ReadonlySet<string> = new Set([...htmlTags, ...svgTagNames]);
/** `ref`, `bind:value`, `v-model`, `vModel` and `$value`. */
const DIRECTIVE = /^ref$|:|^v[-A-Z]|^\$|\$$/;

/** Whether a file's JSX is known to be plain calls of a factory that only reads its props. */
export function hasPlainJsx(scopes: FileScopes, tools: Toolset, compiler: Compiler): boolean {
  const { fileName, text } = scopes.file;
  const pragma = (name: string): string | undefined => new RegExp(`@${name} +([\\w$@/.-]+)`).exec(text)?.[1];
  const options = compiler.unitsOf(fileName).map((unit) => unit.options);
  const named = (name: string, configured: readonly (string | undefined)[]): readonly string[] =>
    (pragma(name) ? [pragma(name)] : configured).filter((found) => found !== undefined);
  const factories = named(
    'jsx',
    options.map(({ jsxFactory }) => jsxFactory),
  );
  const runtimes = [
    ...named(
      'jsxImportSource',
      options.map(({ jsxImportSource }) => jsxImportSource),
    ),
    ...factories.map((factory) => moduleBehind(scopes, factory)),
  ];
  if (runtimes.length > 0) return runtimes.every((runtime) => toolNamed(packageNameOf(runtime))?.jsx === 'reads');
  const kinds = tools.known.map(({ jsx }) => jsx);
  return kinds.includes('reads') && !kinds.includes('compiles');
}

function moduleBehind({ top }: FileScopes, factory: string): string {
  const binding = top.bindings?.get(factory.split('.')[0] ?? '');
  const specifier = binding && importOf(binding)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : '';
}

export function isDomTag(tag: ts.Node, tools: Toolset): boolean {
  return DOM_TAGS.has(dottedNameOf(tag)) && !tools.lists('takesTags', dottedNameOf(tag));
}

/** The variables and properties that an unknown compiler may turn an attribute into an assignment to. */
export function targetsOf({ name, initializer }: ts.JsxAttribute): readonly ts.Node[] {
  const targetsIn = (expression: ts.Node): readonly ts.Node[] => {
    const node = unwrap(expression);
    // v-model={[draft.title, 'title']}
    if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsIn);
    return ts.isIdentifier(node) || ts.isAccessExpression(node) ? [node] : [];
  };
  const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : undefined;
  return value && DIRECTIVE.test(name.getText()) ? targetsIn(value) : [];
}
