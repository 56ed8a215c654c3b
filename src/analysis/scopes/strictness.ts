import * as ts from 'typescript/ast';
import type { FileScopes } from './bindings.ts';

const COMMONJS_NAMES: readonly string[] = /* @__PURE__ */ Object.freeze(['require', 'module', 'exports']);

export function isEsModule(file: ts.SourceFile): boolean {
  if (/\.m[jt]s$/.test(file.fileName)) return true;
  if (file.fileName.endsWith('.cjs')) return false;
  return file.statements.some(
    (statement) =>
      ts.isImportDeclaration(statement) ||
      ts.isImportEqualsDeclaration(statement) ||
      ts.isExportDeclaration(statement) ||
      ts.isExportAssignment(statement) ||
      statement.getModifiers()?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword),
  );
}

/** A classic script, whose top-level names are globals shared with every other script. */
export function isGlobalScript({ file, free }: FileScopes): boolean {
  return !/\.c[jt]s$/.test(file.fileName) && !isEsModule(file) && !COMMONJS_NAMES.some((name) => free.has(name));
}

/** True only where strict mode is certain, whatever the compiler options. */
export function isStrict(node: ts.Node): boolean {
  for (let current = node; ; current = current.parent) {
    if (ts.isSourceFile(current)) return isEsModule(current) || saysUseStrict(current.statements);
    if (ts.isClassLikeDeclaration(current)) return true;
    const body = ts.isFunctionLikeDeclaration(current) ? current.body : undefined;
    if (body && ts.isBlock(body) && saysUseStrict(body.statements)) return true;
  }
}

function saysUseStrict(statements: readonly ts.Statement[]): boolean {
  return directivesOf(statements).some((directive) => directive.getText().slice(1, -1) === 'use strict');
}

/** The strings that open a file or a function's body. */
export function directivesOf(statements: readonly ts.Statement[]): readonly ts.StringLiteral[] {
  const directives: ts.StringLiteral[] = [];
  for (const statement of statements) {
    if (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression))
      directives.push(statement.expression);
    else if (!(statement.flags & ts.NodeFlags.Reparsed)) break;
  }
  return directives;
}

/** The function whose `this` and `arguments` a node sees: the nearest that is not an arrow. */
export function thisOwnerOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (ancestor) =>
      (ts.isFunctionLikeDeclaration(ancestor) && !ts.isArrowFunction(ancestor)) ||
      ts.isPropertyDeclaration(ancestor) ||
      ts.isClassStaticBlockDeclaration(ancestor),
  );
}
