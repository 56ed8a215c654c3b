import * as ts from 'typescript/ast';
import { baseClassOf, isStatic } from '../ast/class-syntax.ts';
import { decoratorsOf, dottedNameOf, findInside, literalName, rootOf } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';
import type { AngularTemplates } from './angular-templates.ts';

/**
 * The fields that are there for their component's own template, with their names. Angular holds the instance, but reads
 * such a field only as that template says.
 */
export function fieldsForTemplates(sources: Sources, angular: AngularTemplates): ReadonlyMap<ts.Node, string> {
  const bases = new Set(
    sources.parsed().flatMap(({ classes }) => classes.flatMap((node) => baseClassOf(node)?.getText() ?? [])),
  );
  const standsAlone = (owner: ts.ClassDeclaration): boolean =>
    !baseClassOf(owner) &&
    !bases.has(owner.name?.text ?? '') &&
    decoratorsOf(owner).every(({ expression }) => dottedNameOf(rootOf(expression)) === 'Component') &&
    !findInside(owner, (node) => ts.isThisExpression(node) && !ts.isPropertyAccessExpression(node.parent));
  const fields = angular.classes
    .filter(ts.isClassDeclaration)
    .filter(standsAlone)
    .flatMap(({ members }) => members.filter(ts.isPropertyDeclaration))
    .filter((field) => !isStatic(field) && decoratorsOf(field).length === 0);
  return new Map(
    fields.flatMap((field) => {
      const name = literalName(field.name);
      return name !== undefined && angular.isOwnTo(field.parent, name) ? [[field, name] as const] : [];
    }),
  );
}
