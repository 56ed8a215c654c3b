import * as ts from 'typescript/ast';
import { literalName } from '../../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import type { Constraints } from './constraints.ts';
import type { Mark } from './marks.ts';

/** A signature can promise to leave a parameter alone only if the code behind it does. The compiler is lax about that. */
export function linkOverrides(knowledge: Knowledge, marks: readonly Mark[], { link }: Constraints): void {
  const byParameter = new Map(
    marks.filter(({ node, holder }) => node.parent === holder).map((mark) => [mark.holder, mark]),
  );
  for (const [parameter, mark] of byParameter) {
    const owner = parameter.parent;
    if (!ts.isParameterDeclaration(parameter) || !ts.isFunctionLikeDeclaration(owner) || !owner.body) continue;
    for (const signature of signaturesFor(knowledge, owner).filter(ts.isSignatureDeclaration)) {
      const promised = signature.parameters[owner.parameters.indexOf(parameter)];
      const source = promised && byParameter.get(promised);
      if (source) link(source, mark);
    }
  }
}

/** Its overloads, and what it overrides or implements. */
function signaturesFor({ types, sources }: Knowledge, owner: ts.Node): readonly ts.Node[] {
  const { parent } = owner;
  if (ts.isFunctionDeclaration(owner) && owner.name)
    return sources.bindingOf(owner.name)?.declarations.map((name) => name.parent) ?? [];
  if (!ts.isMethodDeclaration(owner) || !ts.isClassLikeDeclaration(parent)) return [];
  const bases = parent.heritageClauses?.flatMap((clause) => [...clause.types]) ?? [];
  return [parent, ...bases].flatMap((node) =>
    types.declarationsOfProperty(types.at(node), literalName(owner.name) ?? ''),
  );
}
