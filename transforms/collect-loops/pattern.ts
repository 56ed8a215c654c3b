import * as ts from 'typescript/ast';
import { dottedNameOf, encloses, obstacle } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';

export function nameIn(parameter: ts.Node): ts.Node {
  return ts.isParameterDeclaration(parameter) ? parameter.name : parameter;
}

/** For each callback, given its code, the parameters: the loop's pattern with only the names that it uses. */
export function splitPattern(
  { sources, types }: Knowledge,
  source: ts.Node,
  parameter: ts.Node,
  callbacks: readonly (readonly ts.Node[])[],
): readonly (readonly string[])[] | Obstacle {
  const pattern = nameIn(parameter);
  const isList = ts.isArrayBindingPattern(pattern);
  const elements = isList || ts.isObjectBindingPattern(pattern) ? [...pattern.elements] : [];
  const isFlat = elements.every(
    ({ name, initializer, dotDotDotToken }) => !initializer && !dotDotDotToken && (!name || ts.isIdentifier(name)),
  );
  if (!isFlat || parameter.end !== pattern.end) return obstacle('reads-worse', pattern);
  // An iterator gives other values the second time.
  const isEntry = ts.isCallExpression(source) && dottedNameOf(source.expression) === 'Object.entries';
  if (isList && !isEntry && !(isTypeScript(pattern.getSourceFile().fileName) && types.collectionOf(types.at(pattern))))
    return obstacle('order-of-effects', pattern);

  const heads = callbacks.map((parts) => {
    const isUsed = ({ name }: ts.BindingElement): boolean =>
      name !== undefined &&
      sources.bindingOf(name)?.references.some(({ node }) => parts.some((part) => encloses(part, node))) === true;
    const texts = elements.map((element) => (isUsed(element) ? element.getText() : ''));
    const kept = isList ? texts.slice(0, texts.findLastIndex(Boolean) + 1) : texts.filter(Boolean);
    const padding = pattern.getText()[1] === ' ' ? ' ' : '';
    return kept.length === 0 ? [] : [isList ? `[${kept.join(', ')}]` : `{${padding}${kept.join(', ')}${padding}}`];
  });
  return heads.some(({ length }) => length === 0) ? obstacle('reads-worse', pattern) : heads;
}
