import * as ts from 'typescript/ast';
import { isStatic } from '../ast/class-syntax.ts';
import { isCalledByLanguage, runUnitOf, withWrappers } from '../ast/nodes.ts';
import { findInside } from '../ast/walk.ts';
import { type ClassFlow, knownIn } from '../flow/base/vocabulary.ts';
import type { Knowledge } from '../knowledge.ts';

/** Whether a unit can run before the class has given its fields, or its static fields, their values. */
export function mayRunBeforeFields(knowledge: Knowledge, unit: ts.Node, owner: ClassFlow, isOnClass: boolean): boolean {
  const callGraph = knowledge.callGraph();
  const builds = (found: ts.Node): boolean =>
    isOnClass ? buildsClass(found, owner) : buildsInstance(knowledge, found, owner);
  const leading = [...callGraph.unitsLeadingTo([unit])];
  if (leading.some(builds)) return true;
  // `object[key]` runs a getter at a time that the flow does not record.
  if (leading.some((found) => callGraph.callersOf(found).some((call) => callGraph.isUnplaced(call)))) return true;
  // `${this}` and `JSON.stringify(this)` run a method with no call in sight.
  if (!leading.some((found) => isCalledByLanguage(found) && !ts.isAccessorDeclaration(found))) return false;
  const handsOverEarly = (node: ts.Node): boolean =>
    isWholeThis(node) && [...callGraph.unitsLeadingTo([runUnitOf(node)])].some(builds);
  return codeOfFamily(knowledge, owner).some((code) => findInside(code, handsOverEarly));
}

function buildsClass(unit: ts.Node, { node }: ClassFlow): boolean {
  const isInitializer = ts.isClassStaticBlockDeclaration(unit) || (ts.isPropertyDeclaration(unit) && isStatic(unit));
  return isInitializer && node === unit.parent;
}

/** A constructor or field initializer of the class or of a base, which may be a plain function. */
function buildsInstance({ flow }: Knowledge, unit: ts.Node, { instance }: ClassFlow): boolean {
  const callable = flow().functions.get(unit);
  const isMember = ts.isConstructorDeclaration(unit) || (ts.isPropertyDeclaration(unit) && !isStatic(unit));
  const isBase = callable?.callers.some(({ mode }) => mode === 'super') === true;
  const built = isMember ? flow().classes.get(unit.parent)?.self : isBase ? callable.self : undefined;
  return built?.objects.includes(instance) === true;
}

function codeOfFamily({ objects }: Knowledge, owner: ClassFlow): readonly ts.Node[] {
  const classes = [owner, ...objects().basesOf(owner), ...objects().subclassesOf(owner)];
  const bases = classes.flatMap(({ base }) => knownIn(base)).flatMap(({ node }) => node ?? []);
  return [...new Set([...classes.map(({ node }) => node), ...bases])];
}

function isWholeThis(node: ts.Node): boolean {
  return ts.isThisExpression(node) && !ts.isPropertyAccessExpression(withWrappers(node).parent);
}
