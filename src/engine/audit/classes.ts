import * as ts from 'typescript/ast';
import { capturedCollections } from '../../../transforms/copy-inputs/sites.ts';
import { leakedCollections } from '../../../transforms/copy-returns/sites.ts';
import type { TransformName } from '../../../transforms/names.ts';
import { constructorOf, enclosingClass } from '../../analysis/ast/class-syntax.ts';
import { isAmbient, isFunctionValue, placeOf, rangeOf, withWrappers } from '../../analysis/ast/nodes.ts';
import { findInside } from '../../analysis/ast/walk.ts';
import type { ClassFlow } from '../../analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../analysis/knowledge.ts';
import type { FileScopes } from '../../analysis/scopes/bindings.ts';
import { REASONS } from '../../model/reasons.ts';
import { type Obstacle, type Place, type Site, contains } from '../../model/sites.ts';
import type { AuditItemKind, Fix } from './ratings.ts';
import { type Item, stateItems } from './state.ts';

export interface AuditedClass {
  readonly name: string;
  readonly at: Place;
  readonly items: readonly Item[];
}

export function auditClasses(knowledge: Knowledge, scopes: FileScopes): readonly AuditedClass[] {
  const classes = scopes.classes.filter((node) => !isAmbient(node));
  if (classes.length === 0) return [];
  const [leaks, captures] = [leakedCollections(knowledge, scopes), capturedCollections(knowledge, scopes)];
  return classes.flatMap((node) => {
    const found = knowledge.flow().classes.get(node);
    if (!found) return [];
    const items = [
      ...stateItems(knowledge, found),
      ...familyItems(knowledge, found),
      ...siteItems(node, leaks, 'leaked-collection', 'returns an internal collection', 'copy-returns'),
      ...siteItems(node, captures, 'captured-collection', "keeps the caller's collection", 'copy-inputs'),
      ...escapeItems(node),
    ];
    return { name: nameOf(node), at: placeOf(node.name ?? node), items };
  });
}

function nameOf(node: ts.ClassLikeDeclaration): string {
  return node.name?.text ?? (ts.isVariableDeclaration(node.parent) ? node.parent.name.getText() : '(anonymous)');
}

function siteItems(
  owner: ts.Node,
  sites: readonly Site<unknown>[],
  kind: AuditItemKind,
  does: string,
  transform: TransformName,
): readonly Item[] {
  const file = owner.getSourceFile().fileName;
  const isProtected = ({ reason }: Obstacle): boolean => reason === 'already-protected';
  const own = sites.filter(
    ({ declaration, obstacles }) => contains(rangeOf(owner), declaration.start) && !obstacles.some(isProtected),
  );
  return own.flatMap(({ subjects, obstacles }) => {
    const blocker = obstacles.find(({ reason }) => REASONS[reason].verdict === 'blocked');
    const fix: Fix = blocker
      ? { manual: `Copy it by hand once this is resolved: ${REASONS[blocker.reason].sentence}` }
      : { transform };
    return subjects.map(({ name, start }) => ({
      kind,
      name,
      at: { file, offset: start },
      message: `${name} ${does}`,
      fix,
    }));
  });
}

function familyItems(knowledge: Knowledge, found: ClassFlow): readonly Item[] {
  const objects = knowledge.objects();
  const isMutable = (relative: ClassFlow): boolean =>
    stateItems(knowledge, relative).some(({ kind }) => kind === 'mutator' || kind === 'writable-field');
  const item = (kind: AuditItemKind, { node }: ClassFlow, message: string, manual: string): Item => {
    return {
      kind,
      name: nameOf(node),
      at: placeOf(node.name ?? node),
      message: `${nameOf(node)} ${message}`,
      fix: { manual },
    };
  };
  const closeIt = 'Prevent subclassing: give the class a private constructor and a static factory.';
  return [
    ...objects
      .subclassesOf(found)
      .filter(isMutable)
      .map((subclass) => item('mutable-subclass', subclass, 'extends it and adds mutable state', closeIt)),
    ...objects
      .basesOf(found)
      .filter(isMutable)
      .map((base) =>
        item('mutable-base', base, 'is its base class and has mutable state', 'Make the base class immutable first.'),
      ),
  ];
}

/** `this` handed to other code, which then sees the object before it is complete. */
function escapeItems(node: ts.ClassLikeDeclaration): readonly Item[] {
  const body = constructorOf(node)?.body;
  const isHandedOut = (use: ts.Node): boolean => {
    if (!ts.isThisExpression(use) || enclosingClass(use) !== node) return false;
    const { parent } = withWrappers(use);
    const isOwnSetup =
      ts.isCallExpression(parent) && /^(?:Object|Reflect|Error)\.|\.bind$/.test(parent.expression.getText());
    return (
      !isOwnSetup &&
      !ts.isAccessExpression(parent) &&
      !ts.isVariableDeclaration(parent) &&
      !ts.isReturnStatement(parent)
    );
  };
  const use = body && findInside(body, isHandedOut, (inner) => !isFunctionValue(inner));
  const fix = { manual: 'Hand the object out after construction, from a static factory.' };
  return use
    ? [{ kind: 'this-escapes', name: 'this', at: placeOf(use), message: 'this escapes the constructor', fix }]
    : [];
}
