import * as ts from 'typescript/ast';
import { isPrivate } from '../../../src/analysis/ast/class-syntax.ts';
import { decoratorsOf, isFunctionValue, returnedValues } from '../../../src/analysis/ast/nodes.ts';
import { findInside } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import { type Root, fieldAssignmentsIn, typeOrigins } from '../../../src/analysis/types/origins.ts';
import { reachableFrom } from '../../../src/model/maps.ts';

/** For each written type that shows in some roots' types, the root. */
export type Reach = ReadonlyMap<ts.Node, ts.Node>;

/** What the consumers of published packages can see. */
export function publishedTypes(knowledge: Knowledge): Reach {
  const { repository, sources, declarations } = knowledge;
  const modules = repository.packages.all.flatMap((owner) => repository.publicModulesOf(owner));
  const imported = reachableFrom(modules, (path) => repository.importsOf(path));
  const files = modules.flatMap((path) => sources.scopesOf(path)?.file ?? []);
  return reachOf(
    knowledge,
    files.flatMap((file) => declarations.exportedBy(file)),
    // An application's additions to a global type are not shipped with a library that it uses.
    ({ fileName }) => imported.has(fileName) || repository.isInPublishedPackage(fileName),
  );
}

/** What shows in the types that only a framework's checker compares. */
export function templateTypes(knowledge: Knowledge): Reach {
  return reachOf(knowledge, [...knowledge.handedToTemplates(), ...knowledge.angular().classes]);
}

/** What shows in the fields and results from which a tool writes a schema. */
export function schemaTypes(knowledge: Knowledge): Reach {
  const { sources, edge } = knowledge;
  const read = sources
    .parsed()
    .filter(({ file: { fileName } }) => edge.toolsOf(fileName).matches('readsClassTypes', fileName));
  const shown = read
    .flatMap(({ classes }) => classes.flatMap(({ members }) => [...members]))
    .flatMap((member): readonly ts.Node[] => {
      if (ts.isPropertyDeclaration(member)) return isPrivate(member) ? [] : [member.type ?? member];
      if (!ts.isMethodDeclaration(member) || decoratorsOf(member).length === 0) return [];
      return member.type ? [member.type] : returnedValues(member);
    });
  return reachOf(
    knowledge,
    shown.map((node) => ({ node, levels: 0 })),
  );
}

/** A plain node is a root that matters at every level. */
export function reachOf(
  { declarations }: Knowledge,
  roots: readonly (Root | ts.Node)[],
  isWithin?: (file: ts.SourceFile) => boolean,
): Reach {
  const all = roots.map((root) => ('levels' in root ? root : { node: root, levels: Infinity }));
  return new Map(typeOrigins(declarations, all, isWithin));
}

/** A parameter that consumers can only pass a value to: of a function that none of them overrides, and that does not hand it back. */
export function onlyLetsCallersPassMore({ types }: Knowledge, node: ts.Node): boolean {
  const parameter = ts.findAncestor(node, ts.isParameterDeclaration);
  const owner = parameter?.parent;
  // `readonly` on a member lets nobody pass more, and shows in `Parameters<typeof connect>[0]`.
  if (!parameter || !owner || parameter.modifiers || ts.isTypeElement(node)) return false;
  if (ts.isConstructorDeclaration(owner)) return fieldAssignmentsIn(owner.parent).length === 0;
  const isPlain = ts.isFunctionDeclaration(owner) || (isFunctionValue(owner) && ts.isVariableDeclaration(owner.parent));
  if (!isPlain) return false;
  if (owner.type) return !findInside(owner.type, ts.isTypeQueryNode);
  return types
    .at(owner)
    .getCallSignatures()
    .every((signature) => types.isPrimitive(signature.getReturnType()));
}
