import * as ts from 'typescript/ast';
import { isTypeScript } from '../../../project/files/file-kinds.ts';
import { type Field, fieldsOf } from '../../ast/class-syntax.ts';
import { hasModifier, isBinary, literalName, namesCollection, runUnitOf, unwrap } from '../../ast/nodes.ts';
import type { PropertyUse } from '../../types/types.ts';
import { type Write, holdsUnknown } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';

/** Nodes whose types the verdicts often need. A wrong guess costs time, and changes no result. */
export function likelyQuestions(flow: Flow): readonly ts.Node[] {
  return [...aboutFields(flow), ...returnedFields(flow), ...keptArguments(flow)].filter(isTyped);
}

/** For a solved flow: the writes that may be to a field, and only their types can tell. */
export function likelyProperties(flow: Flow): readonly PropertyUse[] {
  return lateWritesTo(flow, fieldsIn(flow).filter(isWritable)).flatMap(({ base, receiver, key }) =>
    receiver && key !== undefined && holdsUnknown(base) && isTyped(receiver)
      ? { receiver: unwrap(receiver), name: key }
      : [],
  );
}

function isTyped(node: ts.Node): boolean {
  return isTypeScript(node.getSourceFile().fileName);
}

function fieldsIn({ classes }: Flow): readonly Field[] {
  return [...classes.values()].flatMap(({ node }) => fieldsOf(node));
}

function isWritable(field: Field): boolean {
  return !hasModifier(field, ts.ModifierFlags.Readonly);
}

function lateWritesTo({ writes }: Flow, fields: readonly Field[]): readonly Write[] {
  const keys = new Set(fields.map(({ name }) => literalName(name)));
  return [...keys].flatMap((key) => writes.get(key) ?? []).filter(({ constructs }) => !constructs);
}

function aboutFields(flow: Flow): readonly ts.Node[] {
  const fields = fieldsIn(flow);
  const writable = fields.filter(isWritable);
  const receivers = lateWritesTo(flow, writable).flatMap(({ receiver }) => (receiver ? unwrap(receiver) : []));
  const inferred = writable.flatMap(({ name, type, initializer }) => (initializer && !type ? [initializer, name] : []));
  const kept = fields.filter((field) => ts.isParameterDeclaration(field));
  return [...receivers, ...inferred, ...kept.map(({ name }) => name)];
}

/** return this.items; return this.state.items; */
function returnedFields({ reads }: Flow): readonly ts.Node[] {
  return [...reads.keys()].filter((node) => {
    const isReturned = ts.isReturnStatement(node.parent) && isPathFromThis(node);
    const owner = isReturned ? runUnitOf(node) : undefined;
    return owner && ts.isFunctionLikeDeclaration(owner) && (!owner.type || namesCollection(owner.type));
  });
}

function isPathFromThis(node: ts.Node): boolean {
  let start = node;
  while (ts.isPropertyAccessExpression(start)) start = start.expression;
  return ts.isThisExpression(start);
}

/** this.items = items; */
function keptArguments({ writes }: Flow): readonly ts.Node[] {
  return [...writes.values()]
    .flat()
    .flatMap(({ node: { parent }, constructs }) =>
      constructs && isBinary(parent, ts.SyntaxKind.EqualsToken) && ts.isIdentifier(parent.right) ? parent.right : [],
    );
}
