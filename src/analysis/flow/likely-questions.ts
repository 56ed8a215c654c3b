import * as ts from 'typescript/ast';
import { isTypeScript } from '../../project/file-kinds.ts';
import { fieldsOf } from '../class-syntax.ts';
import { hasModifier, literalName, unwrap } from '../nodes.ts';
import type { Flow } from './flow.ts';

/** Nodes whose types the verdicts on fields often need. A wrong guess costs time, and changes no result. */
export function likelyQuestions({ classes, writes }: Flow): ts.Node[] {
  const isTyped = (node: ts.Node): boolean => isTypeScript(node.getSourceFile().fileName);
  const fields = [...classes.values()].flatMap(({ node }) => (isTyped(node) ? fieldsOf(node) : []));
  const writable = fields.filter((field) => !hasModifier(field, ts.ModifierFlags.Readonly));
  const keys = new Set(writable.map(({ name }) => literalName(name)));
  const receivers = [...keys]
    .flatMap((key) => writes.get(key) ?? [])
    .flatMap(({ receiver, constructs }) => (receiver && !constructs && isTyped(receiver) ? unwrap(receiver) : []));
  const inferred = writable.flatMap(({ name, type, initializer }) => (initializer && !type ? [initializer, name] : []));
  const kept = fields.filter((field) => ts.isParameterDeclaration(field));
  return [...receivers, ...inferred, ...kept.map(({ name }) => name)];
}
