import * as ts from 'typescript/ast';
import { nodesIn } from '../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';

/** A callback's parameters. A lone name goes without parentheses if the file, or else its package, writes it so. */
export function headOf(
  { sources, repository: { packages } }: Knowledge,
  names: readonly string[],
  near: ts.Node,
): string {
  const list = names.join(', ');
  if (!/^\w+$/.test(list)) return `(${list})`;
  const own = near.getSourceFile();
  const owner = packages.ownerOf(own.fileName);
  for (const file of [own, ...sources.parsed().map((scopes) => scopes.file)]) {
    const lone = packages.ownerOf(file.fileName) === owner ? loneParametersIn(file) : [];
    if (lone.length > 0) return lone.some(isInParentheses) ? `(${list})` : list;
  }
  return `(${list})`;
}

function loneParametersIn(file: ts.SourceFile): readonly ts.ParameterDeclaration[] {
  const arrows = file.text.includes('=>') ? nodesIn(file).filter(ts.isArrowFunction) : [];
  return arrows
    .filter(({ parameters, type, typeParameters }) => parameters.length === 1 && !type && !typeParameters)
    .flatMap(({ parameters }) =>
      parameters.filter((parameter) => ts.isIdentifier(parameter.name) && parameter.getText() === parameter.name.text),
    );
}

function isInParentheses(parameter: ts.Node): boolean {
  return parameter.getSourceFile().text[parameter.pos - 1] === '(';
}
