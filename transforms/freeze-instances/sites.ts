import * as ts from 'typescript/ast';
import { assignedField, baseClassOf, constructorOf, fieldsOf, isStatic } from '../../src/analysis/ast/class-syntax.ts';
import { decoratorsOf, hasModifier, isAmbient, isRunUnit, obstacle, rangeOf } from '../../src/analysis/ast/nodes.ts';
import { findInside } from '../../src/analysis/ast/walk.ts';
import type { ClassFlow } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Obstacle, Range, Site } from '../../src/model/sites.ts';
import { obstaclesFrom, shadowingOf, siteOf } from '../shared/verdicts.ts';

export type InstanceFacts =
  | { readonly constructorBody: Range }
  /** A class without a constructor gets one, after this member. */
  | { readonly lastField: Range };

export function unfrozenClasses(knowledge: Knowledge, scopes: FileScopes): Site<InstanceFacts>[] {
  const classes = scopes.classes.filter(
    (node) =>
      !isAmbient(node) && !hasModifier(node, ts.ModifierFlags.Abstract) && hasState(node) && !freezesItself(node),
  );
  return classes.flatMap((node) => {
    const found = knowledge.flow().classes.get(node);
    const name = node.name ?? (ts.isVariableDeclaration(node.parent) ? node.parent.name : undefined);
    if (!found || !name) return [];
    return siteOf({
      name,
      declaration: node,
      extent: node,
      obstacles: obstaclesOf(knowledge, found),
      facts: () => factsOf(node),
    });
  });
}

export function freezesItself(node: ts.ClassLikeDeclaration): boolean {
  const statements = constructorOf(node)?.body?.statements ?? [];
  return statements.some((statement) => /^Object\.freeze\(\s*this\s*\)/.test(statement.getText()));
}

function hasState(node: ts.ClassLikeDeclaration): boolean {
  return (
    fieldsOf(node).some((field) => !isStatic(field)) ||
    constructorOf(node)?.body?.statements.some(assignedField) === true
  );
}

function obstaclesOf(knowledge: Knowledge, found: ClassFlow): readonly Obstacle[] {
  const { node, instance } = found;
  const objects = knowledge.objects();
  const family = [found, ...objects.basesOf(found)];
  const foreign = objects.foreignBaseOf(found);
  const decorators = family.flatMap((member) => [member.node, ...fieldsOf(member.node)]).flatMap(decoratorsOf);
  return [
    ...objects.subclassesOf(found).map((subclass) => obstacle('subclassed', subclass.node)),
    ...(foreign ? [obstacle('unknown-base-class', foreign)] : []),
    ...decorators.map((decorator) => obstacle('decorated', decorator)),
    ...shadowingOf(knowledge, constructorOf(node)?.body ?? node, 'Object'),
    ...obstaclesFrom(knowledge.effectsOn('instance', instance.home), {
      mutated: 'written',
      inspected: 'frozenness-observed',
    }),
    ...returningObstacles(knowledge, found, family),
  ];
}

/** A consumer can hand an instance back where no flow leads, as in a global. Then only the type tells. */
function returningObstacles(knowledge: Knowledge, found: ClassFlow, family: readonly ClassFlow[]): readonly Obstacle[] {
  if (!found.instance.exposures?.has('outside')) return [];
  return family.flatMap((member) => {
    const write = knowledge
      .lateWritesByClass()
      .get(member.node)
      ?.find(({ key }) => !key?.startsWith('#'));
    return write ? obstacle(member === found ? 'written' : 'possibly-written', write.node) : [];
  });
}

function factsOf(node: ts.ClassLikeDeclaration): InstanceFacts | Obstacle {
  const body = constructorOf(node)?.body;
  const exit = body && findInside(body, ts.isReturnStatement, (inner) => !isRunUnit(inner));
  if (exit) return obstacle('unsupported-syntax', exit, 'The constructor can return before its end.');
  if (body) return { constructorBody: rangeOf(body) };
  const lastField = node.members.findLast((member) => ts.isPropertyDeclaration(member));
  if (lastField && !baseClassOf(node)) return { lastField: rangeOf(lastField) };
  return obstacle('unsupported-syntax', node, 'A constructor would have to repeat the parameters of its base class.');
}
