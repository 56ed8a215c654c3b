import * as ts from 'typescript/ast';
import { parametersOf } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Site } from '../../src/model/sites.ts';
import type { IsOn } from '../shared/transform.ts';
import { type TypeFacts, isParameterType, markSite } from '../shared/typing/mark-sites.ts';
import { writtenMark } from '../shared/typing/marks.ts';
import { isCollectionNode } from '../shared/typing/written.ts';
import { obstaclesFrom, subjectOf, unknownCallerObstacles } from '../shared/verdicts.ts';

export function mutableCollectionParameters(knowledge: Knowledge, scopes: FileScopes, isOn: IsOn): Site<TypeFacts>[] {
  return scopes.functions.flatMap((owner) =>
    parametersOf(owner).flatMap(({ name, type }, index) => {
      const alternatives = type && ts.isUnionTypeNode(type) ? [...type.types] : type ? [type] : [];
      const marks = alternatives.filter(isCollectionNode).flatMap((node) => writtenMark(scopes, node) ?? []);
      return marks.filter(isParameterType).map((mark, position) => {
        const site = markSite(knowledge, mark, isOn);
        // With every type in the solver, a mutation leads back along types, which tells callers apart.
        const obstacles = isOn('readonly-types')
          ? site.obstacles
          : [...flowObstacles(knowledge, owner, index), ...site.obstacles];
        return { ...site, obstacles, subjects: position === 0 ? [subjectOf(name)] : site.subjects };
      });
    }),
  );
}

function flowObstacles({ flow, effectsOn }: Knowledge, owner: ts.Node, index: number): readonly Obstacle[] {
  const callable = flow().functions.get(owner);
  const slot = callable?.parameters[index];
  if (!callable || !slot) return [];
  const handedBack = callable.passes.includes(index) ? callable.callers.map(({ result }) => result) : [];
  return [
    ...obstaclesFrom(effectsOn(undefined, slot, ...handedBack), { mutated: 'mutated' }),
    ...unknownCallerObstacles(callable, ['outside']),
  ];
}
