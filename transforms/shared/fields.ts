import * as ts from 'typescript/ast';
import { ModifierFlags } from 'typescript/ast';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { type Field, enclosingClass, fieldsOf, isPrivate } from '../../src/analysis/ast/class-syntax.ts';
import { decoratorsOf, hasModifier, isAmbient, obstacle } from '../../src/analysis/ast/nodes.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';

export function typedFields({ file, classes }: FileScopes, without: ts.ModifierFlags): Field[] {
  if (!isTypeScript(file.fileName)) return [];
  const unwanted = without | ModifierFlags.Abstract | ModifierFlags.Ambient;
  return classes
    .filter((node) => !isAmbient(node))
    .flatMap(fieldsOf)
    .filter((field) => !hasModifier(field, unwanted));
}

export function decoratorObstacles(field: Field): Obstacle[] {
  const owner = enclosingClass(field);
  const [decorator] = [...decoratorsOf(field), ...(owner && !isPrivate(field) ? decoratorsOf(owner) : [])];
  return decorator ? [obstacle('decorated', decorator)] : [];
}
