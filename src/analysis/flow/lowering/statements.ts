import * as ts from 'typescript/ast';
import { hasModifier, isAmbient, namesIn } from '../../ast/nodes.ts';
import type { Slot } from '../base/vocabulary.ts';
import { awaited, iterate } from '../operations/protocols.ts';
import { lowerClass } from './classes.ts';
import type { Context } from './context.ts';
import { compare } from './expressions.ts';
import { lowerFunction, lowerReturn } from './functions.ts';
import { exportAs, lowerExport, lowerExportAssignment, lowerImport, lowerImportEquals } from './imports.ts';
import { assign } from './patterns.ts';

export function lowerStatement(context: Context, node: ts.Node): void {
  if (ts.isExpressionStatement(node)) context.value(node.expression);
  else if (ts.isBlock(node) || ts.isModuleBlock(node)) for (const statement of node.statements) context.run(statement);
  else if (ts.isVariableStatement(node)) lowerVariables(context, node.declarationList, node);
  else if (ts.isReturnStatement(node)) lowerReturn(context, node.expression);
  else if (ts.isIfStatement(node)) {
    context.value(node.expression);
    context.run(node.thenStatement);
    context.run(node.elseStatement);
  } else if (ts.isThrowStatement(node)) {
    const value = context.value(node.expression);
    context.flow.thrown.push(value);
    context.escape(value, node);
  } else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) lowerForEach(context, node);
  else if (ts.isForStatement(node)) {
    if (node.initializer && ts.isVariableDeclarationList(node.initializer)) lowerVariables(context, node.initializer);
    else context.value(node.initializer);
    context.value(node.condition);
    context.value(node.incrementor);
    context.run(node.statement);
  } else if (ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isWithStatement(node)) {
    const value = context.value(node.expression);
    if (ts.isWithStatement(node)) context.escape(value, node);
    context.run(node.statement);
  } else if (ts.isSwitchStatement(node)) lowerSwitch(context, node);
  else if (ts.isTryStatement(node)) {
    const caught = node.catchClause?.variableDeclaration;
    if (caught) assign(context, caught.name, context.unseen);
    for (const block of [node.tryBlock, node.catchClause?.block, node.finallyBlock]) context.run(block);
  } else if (ts.isLabeledStatement(node)) context.run(node.statement);
  else if (ts.isImportDeclaration(node)) lowerImport(context, node);
  else if (ts.isExportDeclaration(node)) lowerExport(context, node);
  else if (ts.isExportAssignment(node)) lowerExportAssignment(context, node);
  else lowerDeclaration(context, node);
}

function lowerDeclaration(context: Context, node: ts.Node): void {
  const isDeclaration =
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isImportEqualsDeclaration(node);
  if (!isDeclaration) return;
  const { graph, heap } = context.flow;
  const variable = context.declared(node.name);
  if (isAmbient(node)) graph.copy(context.unseen, variable);
  else if (ts.isClassDeclaration(node)) graph.copy(lowerClass(context, node), variable);
  else if (ts.isImportEqualsDeclaration(node)) lowerImportEquals(context, node);
  else if (ts.isEnumDeclaration(node)) {
    for (const { initializer } of node.members) context.value(initializer);
    graph.copy(heap.create('data', node).home, variable);
  } else if (ts.isModuleDeclaration(node)) {
    graph.copy(heap.create('module', node).home, variable);
    context
      .within({ ...context.frame, namespaces: [{ node, slot: variable }, ...context.frame.namespaces] })
      .run(node.body);
  } else if (node.body) graph.copy(lowerFunction(context, node).home, variable);
  else return;

  // In `namespace A.B`, B is exported without saying so.
  if (!hasModifier(node, ts.ModifierFlags.Export) && !ts.isModuleDeclaration(node.parent)) return;
  exportAs(context, hasModifier(node, ts.ModifierFlags.Default) ? 'default' : (node.name?.text ?? ''), variable, node);
}

function lowerVariables(context: Context, list: ts.VariableDeclarationList, statement?: ts.VariableStatement): void {
  for (const { name, initializer } of list.declarations) {
    const value = isAmbient(list) ? context.unseen : context.value(initializer);
    assign(context, name, value);
    if (list.flags & ts.NodeFlags.Using) dispose(context, value, name);
    if (!statement || !hasModifier(statement, ts.ModifierFlags.Export)) continue;
    for (const declared of namesIn(name)) exportAs(context, declared.text, context.declared(declared), declared);
  }
}

function dispose({ flow }: Context, self: Slot, node: ts.Node): void {
  for (const key of ['@@dispose', '@@asyncDispose']) {
    flow.calls.callMethod(self, key, { node, args: [], result: flow.graph.nothing, mode: 'implicit' });
  }
}

function lowerForEach(context: Context, node: ts.ForOfStatement | ts.ForInStatement): void {
  const source = context.value(node.expression);
  const item = ts.isForInStatement(node) ? context.primitive : iterate(context.flow, source, node);
  if (ts.isForOfStatement(node)) context.flow.scans.push({ slot: source, node: node.expression });
  const { initializer } = node;
  const targets = ts.isVariableDeclarationList(initializer)
    ? initializer.declarations.map(({ name }) => name)
    : [initializer];
  for (const target of targets) assign(context, target, node.awaitModifier ? awaited(context.flow, item, node) : item);
  context.run(node.statement);
}

function lowerSwitch(context: Context, node: ts.SwitchStatement): void {
  const subject = context.value(node.expression);
  for (const clause of node.caseBlock.clauses) {
    if (ts.isCaseClause(clause)) {
      compare(context, clause, [subject, node.expression], [context.value(clause.expression), clause.expression]);
    }
    for (const statement of clause.statements) context.run(statement);
  }
}
