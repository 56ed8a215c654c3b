import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isTestCase } from '../../project/file-kinds.ts';
import { objectIn, stringsIn } from '../../project/json.ts';
import type { Package } from '../../project/packages.ts';
import { absolute } from '../../project/paths.ts';
import type { Repository } from '../../project/repository.ts';
import { commandsIn, scriptsOf } from '../../project/scripts.ts';
import { placeOf } from '../nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isExported } from '../scopes/links.ts';
import type { Edge } from './edge.ts';

/** The modules that something other than an import may load, each with the place that shows it. */
export function findLoadedModules(edge: Edge): Map<string, Place> {
  const { repository } = edge.sources;
  const files = edge.sources.parsed();

  const loaded = new Map(files.flatMap((scopes) => namedByCode(edge, scopes)).toReversed());
  for (const scopes of files) {
    const path = scopes.file.fileName;
    const tools = edge.toolsOf(path);
    const mayBeFound = (): boolean =>
      edge.isNamedByScript(path) || (!edge.importers().isLoadedByCode(path) && !edge.isEntryPoint(path));
    if (tools.loads(path) || isSubstitute(repository, path) || (tools.may('load') && mayBeFound()))
      loaded.set(path, loaded.get(path) ?? firstExportOf(scopes));
  }
  return loaded;
}

/** A config names folders to lint, watch or cover, so only a single file counts there. */
function namedByCode(edge: Edge, scopes: FileScopes): [string, Place][] {
  const namer = scopes.file.fileName;
  const tools = edge.toolsOf(namer);
  if (!tools.may('load')) return [];
  return edge.namedPaths(scopes).flatMap(({ node, path, call, isRead }) => {
    const { files, isExact } = edge.paths().find(path, namer);
    if (files.length === 0 || isRead || edge.onlyNames(node) || (call && edge.isKnownToTakePaths(call))) return [];
    if (!isExact && (tools.matches('readsFiles', namer) || files.includes(namer))) return [];
    return files
      .filter((file) => file !== namer && !isTestCase(file))
      .map((file): [string, Place] => [file, placeOf(node)]);
  });
}

export function namedByScripts(edge: Edge, owner: Package): string[] {
  const words = [...scriptsOf(owner).values()].flatMap(commandsIn).flatMap((command) => command.words);
  return words.flatMap((word) => {
    const { files, isExact } = edge.paths().find(word.replace(/^--[\w-]+=/, ''), `${owner.folder}/package.json`);
    return isExact ? files : [];
  });
}

/** Whether a build loads this file in place of another, so that no import names it. */
function isSubstitute({ packages, tsconfigs }: Repository, file: string): boolean {
  const { folder, manifest } = packages.ownerOf(file);
  const stem = file.replace(/\.\w+$/, '');
  const forBrowsers = stringsIn(objectIn(manifest['browser'])).map((entry) => absolute(folder, entry));
  const suffixes = tsconfigs.flatMap(({ options }) => stringsIn(options['moduleSuffixes'])).filter(Boolean);
  return forBrowsers.includes(file) || forBrowsers.includes(stem) || suffixes.some((suffix) => stem.endsWith(suffix));
}

function firstExportOf({ file, free }: FileScopes): Place {
  const statement = file.statements.find((found) => ts.isExportDeclaration(found) || isExported(found));
  return placeOf(statement ?? free.get('module')?.[0]?.node ?? free.get('exports')?.[0]?.node ?? file);
}
