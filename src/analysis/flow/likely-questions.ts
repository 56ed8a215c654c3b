import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/file-kinds.ts';
import { fieldsOf } from '../class-syntax.ts';
import { hasModifier, isBinary, literalName, namesCollection, runUnitOf, unwrap } from '../nodes.ts';
import type { Flow } from './flow.ts';

/** Nodes whose types the verdicts often need. A wrong guess costs time, and changes no result. */
export function likelyQuestions(flow: Flow): ts.Node[] {
  return [...aboutFields(flow), ...returnedFields(flow), ...keptArguments(flow)].filter((node) =>
    isTypeScript(node.getSourceFile().fileName),
  );
}

function aboutFields({ classes, writes }: Flow): ts.Node[] {
  const fields = [...classes.values()].flatMap(({ node }) => fieldsOf(node));
  const writable = fields.filter((field) => !hasModifier(field, ts.ModifierFlags.Readonly));
  const keys = new Set(writable.map(({ name }) => literalName(name)));
  const receivers = [...keys]
    .flatMap((key) => writes.get(key) ?? [])
    .flatMap(({ receiver, constructs }) => (receiver && !constructs ? unwrap(receiver) : []));
  const inferred = writable.flatMap(({ name, type, initializer }) => (initializer && !type ? [initializer, name] : []));
  const kept = fields.filter((field) => ts.isParameterDeclaration(field));
  return [...receivers, ...inferred, ...kept.map(({ name }) => name)];
}

/** return this.items; */
function returnedFields({ reads }: Flow): ts.Node[] {
  return [...reads.keys()].filter((node) => {
    const isReturned =
      ts.isReturnStatement(node.parent) && ts.isPropertyAccessExpression(node) && ts.isThisExpression(node.expression);
    const owner = isReturned ? runUnitOf(node) : undefined;
    return owner && ts.isFunctionLikeDeclaration(owner) && (!owner.type || namesCollection(owner.type));
  });
}

/** this.items = items; */
function keptArguments({ writes }: Flow): ts.Node[] {
  return [...writes.values()]
    .flat()
    .flatMap(({ node: { parent }, constructs }) =>
      constructs && isBinary(parent, ts.SyntaxKind.EqualsToken) && ts.isIdentifier(parent.right) ? parent.right : [],
    );
}
