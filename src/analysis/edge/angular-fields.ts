import * as ts from 'typescript/ast';
import { lazy } from '../../model/maps.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import { baseClassOf, isStatic } from '../ast/class-syntax.ts';
import { decoratorsOf, dottedNameOf, hasModifier, literalName, rootOf } from '../ast/nodes.ts';
import { findInside } from '../ast/walk.ts';
import type { Sources } from '../sources.ts';
import { type AngularTemplates, optionsOf } from './angular-templates.ts';

export type TemplateFields = ReadonlyMap<ts.Node, string>;

/**
 * The fields that are there for their component's own template, with their names. Angular holds the instance, but reads
 * such a field only as that template says.
 */
export function fieldsForTemplates(sources: Sources, angular: AngularTemplates): TemplateFields {
  const components = angular.classes.filter(ts.isClassDeclaration);
  const bases = new Set(
    sources.parsed().flatMap(({ classes }) => classes.flatMap((node) => baseClassOf(node)?.getText() ?? [])),
  );
  const entries = components
    .filter((owner) => !bases.has(owner.name?.text ?? '') && standsAlone(owner))
    .flatMap((owner) => {
      // `@HostListener('click', ['stats'])` passes a field.
      const decorated = wordsIn(
        owner.members
          .flatMap((member: ts.Node) => (ts.canHaveModifiers(member) ? decoratorsOf(member) : []))
          .map((decorator) => decorator.getText())
          .join(),
      );
      const isHeld = lazy(() => mayBeHeld(sources, angular, owner));
      const isForTemplate = (field: ts.PropertyDeclaration, name: string): boolean =>
        !isStatic(field) &&
        decoratorsOf(field).length === 0 &&
        !decorated.has(name) &&
        angular.isOwnTo(owner, name) &&
        (hasModifier(field, ts.ModifierFlags.Protected) || !isHeld());
      return owner.members.filter(ts.isPropertyDeclaration).flatMap((field) => {
        const name = literalName(field.name);
        return name !== undefined && isForTemplate(field, name) ? [[field, name] as const] : [];
      });
    });
  return new Map(entries);
}

function standsAlone(owner: ts.ClassDeclaration): boolean {
  return (
    !baseClassOf(owner) &&
    decoratorsOf(owner).every(({ expression }) => dottedNameOf(rootOf(expression)) === 'Component') &&
    !findInside(owner, (node) => ts.isThisExpression(node) && !ts.isPropertyAccessExpression(node.parent))
  );
}

/** Whether other code can get an instance, through a query, an injection or a template's reference. */
function mayBeHeld(sources: Sources, angular: AngularTemplates, owner: ts.ClassDeclaration): boolean {
  const name = owner.name?.text;
  const selector = optionsOf(owner).find((option) => literalName(option.name) === 'selector')?.initializer;
  if (!name || hasModifier(owner, ts.ModifierFlags.Default) || (selector && !ts.isStringLiteralLikeNode(selector)))
    return true;
  const mayLeadToInstance = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === name && node !== owner.name && !onlyListsIt(node);
  return (
    angular.mayHold(selector?.getText() ?? '') ||
    sources.parsed().some(({ file }) => file.text.includes(name) && findInside(file, mayLeadToInstance))
  );
}

function onlyListsIt(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return !parent.propertyName;
  const option = ts.findAncestor(use, ts.isPropertyAssignment);
  const key = option && literalName(option.name);
  return (
    /^(?:imports|declarations|exports|component|loadComponent)$/.test(key ?? '') &&
    !ts.isCallExpression(parent) &&
    !ts.isTypeNode(parent)
  );
}
