import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isTestCase } from '../../project/files/file-kinds.ts';
import { objectIn, stringsIn } from '../../project/files/json.ts';
import { absolute, parentOf } from '../../project/files/paths.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { literalName, placeOf, rootOf } from '../ast/nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isExported } from '../scopes/links.ts';
import type { Surroundings } from './surroundings.ts';

/** The modules that something other than an import may load, each with the place that shows it. */
export function findLoadedModules(around: Surroundings): Map<string, Place> {
  const { repository } = around.sources;
  const files = around.sources.parsed();

  const loaded = new Map(files.flatMap((scopes) => namedByCode(around, scopes)).toReversed());
  for (const scopes of files) {
    const path = scopes.file.fileName;
    const tools = around.toolsOf(path);
    const mayBeFound = (): boolean => around.isNamedByScript(path) || around.isLeftToLoaders(path);
    if (tools.loads(path) || isSubstitute(repository, path) || (tools.may('load') && mayBeFound()))
      loaded.set(path, loaded.get(path) ?? firstExportOf(scopes));
  }
  return loaded;
}

/** A config names folders to lint, watch or cover, so only a single file counts there. */
function namedByCode(around: Surroundings, scopes: FileScopes): readonly (readonly [string, Place])[] {
  const namer = scopes.file.fileName;
  const tools = around.toolsOf(namer);
  if (!tools.may('load')) return [];
  return around.namedPaths(scopes).flatMap(({ node, path, call, isRead }) => {
    const isHandedOver = !around.sources.repository.isTest(namer) && isGivenToUnknownPackage(around, node);
    const { files, isExact } = around.paths().find(path, namer, isHandedOver && path.startsWith(parentOf(namer)));
    if (files.length === 0 || isRead || around.onlyNames(node) || (call && around.isKnownToTakePaths(call))) return [];
    if (!isExact && (tools.matches('readsFiles', namer) || (!isHandedOver && files.includes(namer)))) return [];
    return files
      .filter((file) => file !== namer && !isTestCase(file))
      .map((file): readonly [string, Place] => [file, placeOf(node)]);
  });
}

/** `requireAll(__dirname)` or `requireAll({ dirname })`, but not as the folder to run in. */
function isGivenToUnknownPackage(around: Surroundings, path: ts.Node): boolean {
  const { parent } = path;
  const isOption = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  const call = isOption ? parent.parent.parent : parent;
  if (!ts.isCallExpression(call) || (isOption && literalName(parent.name) === 'cwd')) return false;
  const dependency = around.dependencyOf(rootOf(call));
  return dependency !== undefined && !dependency.tool;
}

/** Whether a build loads this file in place of another, so that no import names it. */
function isSubstitute({ packages, tsconfigs }: Repository, file: string): boolean {
  const { folder, manifest } = packages.ownerOf(file);
  const stem = file.replace(/\.\w+$/, '');
  const forBrowsers = stringsIn(objectIn(manifest['browser'])).map((entry) => absolute(folder, entry));
  const suffixes = tsconfigs.flatMap(({ options }) => stringsIn(options['moduleSuffixes'])).filter(Boolean);
  return forBrowsers.includes(file) || forBrowsers.includes(stem) || suffixes.some((suffix) => stem.endsWith(suffix));
}

export function firstExportOf({ file, free }: FileScopes): Place {
  const statement = file.statements.find(
    (found) =>
      (ts.isExportDeclaration(found) || isExported(found)) &&
      !ts.isInterfaceDeclaration(found) &&
      !ts.isTypeAliasDeclaration(found),
  );
  return placeOf(statement ?? free.get('module')?.[0]?.node ?? free.get('exports')?.[0]?.node ?? file);
}
