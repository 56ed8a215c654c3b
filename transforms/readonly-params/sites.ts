import * as ts from 'typescript/ast';
import type { Range, Site } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { isParameterProperty } from '../../src/analysis/ast/class-syntax.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { obstacle, parametersOf, rangeOf } from '../../src/analysis/ast/nodes.ts';
import { type FileScopes, lookUpAt } from '../../src/analysis/scopes/bindings.ts';
import { isBlocked, obstaclesFrom, siteOf, unknownCallerObstacles } from '../shared/verdicts.ts';
import { decoratorsSeeing, retypingObstacles } from '../shared/retyping.ts';

export interface CollectionParameterFacts {
  readonly annotation: Range;
}

export function mutableCollectionParameters(
  knowledge: Knowledge,
  scopes: FileScopes,
): Site<CollectionParameterFacts>[] {
  if (!isTypeScript(scopes.file.fileName)) return [];
  const owners = scopes.functions.filter((owner) => !ts.isSetAccessorDeclaration(owner));
  return owners.flatMap((owner) =>
    parametersOf(owner).flatMap((parameter, index) => {
      const { type, name, dotDotDotToken } = parameter;
      // A rest array is the function's own, and a parameter property's type is also its field's.
      if (
        !type ||
        dotDotDotToken ||
        isParameterProperty(parameter) ||
        !ts.isIdentifier(name) ||
        !isMutableCollection(scopes, type)
      )
        return [];
      const callable = knowledge.flow().functions.get(owner);
      const slot = callable?.parameters[index];
      if (!callable || !slot) return [];
      const handedBack = callable.passes.includes(index) ? callable.callers.map(({ result }) => result) : [];
      const obstacles = [
        ...decoratorsSeeing(owner).map((decorator) => obstacle('decorated', decorator)),
        ...obstaclesFrom(knowledge.effectsOn(undefined, slot, ...handedBack), { mutated: 'mutated' }),
        ...unknownCallerObstacles(callable, ['outside']),
      ];
      if (!isBlocked(obstacles))
        obstacles.push(...retypingObstacles(knowledge, parameter, { depth: 1, hasCollection: true }));
      return siteOf({
        name,
        declaration: parameter,
        extent: owner,
        obstacles,
        facts: () => ({ annotation: rangeOf(type) }),
      });
    }),
  );
}

function isMutableCollection(scopes: FileScopes, type: ts.Node): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some((member) => isMutableCollection(scopes, member));
  if (ts.isArrayTypeNode(type) || ts.isTupleTypeNode(type)) return true;
  const name = ts.isTypeReferenceNode(type) ? type.typeName.getText() : '';
  return /^(?:Array|Map|Set)$/.test(name) && !lookUpAt(scopes, type, name);
}
