import * as ts from 'typescript/ast';
import { literalName } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Constraints } from './constraints.ts';
import type { Mark } from './marks.ts';

/** The compiler lets a method take a mutable array where its base promises a read-only one. The promise would be false. */
export function linkOverrides({ types }: Knowledge, marks: readonly Mark[], { link }: Constraints): void {
  const byParameter = new Map(
    marks.filter(({ node, holder }) => node.parent === holder).map((mark) => [mark.holder, mark]),
  );
  for (const [parameter, mark] of byParameter) {
    const method = parameter.parent;
    if (
      !ts.isParameterDeclaration(parameter) ||
      !ts.isMethodDeclaration(method) ||
      !ts.isClassLikeDeclaration(method.parent)
    )
      continue;
    const bases = method.parent.heritageClauses?.flatMap((clause) => [...clause.types]) ?? [];
    const overridden = bases.flatMap((base) =>
      types.declarationsOfProperty(types.at(base), literalName(method.name) ?? ''),
    );
    for (const base of overridden) {
      const isMethod = ts.isMethodDeclaration(base) || ts.isMethodSignatureDeclaration(base);
      const promised = isMethod ? base.parameters[method.parameters.indexOf(parameter)] : undefined;
      const source = promised && byParameter.get(promised);
      if (source) link(source, mark);
    }
  }
}
