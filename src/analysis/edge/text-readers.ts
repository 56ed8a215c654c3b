import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isTestCase } from '../../project/files/file-kinds.ts';

import { dottedNameOf, placeOf } from '../ast/nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import type { Surroundings } from './surroundings.ts';
import { UNKNOWN_PART } from './paths/path-expressions.ts';

/** The modules whose text some code may depend on, each with the place that names it. */
export function findTextReaders(around: Surroundings): Map<string, Place> {
  const { repository } = around.sources;
  const files = around.sources.parsed();
  const readers = new Map<string, Place>();
  const note = (paths: readonly string[], at: ts.Node | Place): void => {
    for (const path of paths) if (!readers.has(path)) readers.set(path, placeOf(at));
  };
  const isIdle = (path: string): boolean =>
    !around.importers().isImported(path) &&
    !isTestCase(path) &&
    !around.isEntryPoint(path) &&
    !around.isNamedByScript(path) &&
    !around.toolsOf(path).loads(path);
  // A helper that reads what it is told to is told by its own file, or by those that import it.
  const helpers = new Set<string>(
    files
      .filter((scopes) => around.namedPaths(scopes).some(({ isRead, path }) => isRead && path.includes(UNKNOWN_PART)))
      .map(({ file }) => file.fileName),
  );
  for (const scopes of files) {
    const namer = scopes.file.fileName;
    const mayRead =
      repository.isTest(namer) || [namer, ...repository.importsOf(namer)].some((path) => helpers.has(path));
    for (const { node, path, isRead } of around.namedPaths(scopes).filter((named) => named.isRead || mayRead)) {
      const { files: named, isExact } = around.paths().find(path, namer);
      const isOwnFolder = !isRead && !isExact && named.includes(namer);
      if (!isOwnFolder) note(isRead && isExact ? named : named.filter((file) => file !== namer && isIdle(file)), node);
    }
    for (const { node, path } of rawGlobsIn(scopes)) note(around.paths().find(path, namer).files, node);
  }
  for (const file of around.sources.paths) {
    for (const { specifier, offset } of repository.mentionsIn(file).filter((found) => isRawImport(found.specifier))) {
      const found = repository.resolver.resolve(file, specifier.replace(/^.*!/, ''));
      note(found.kind === 'local' ? found.files : [], { file, offset });
    }
  }
  return readers;
}

function isRawImport(specifier: string): boolean {
  return /[?&](?:raw|source|text)\b|raw-loader/.test(specifier);
}

/** `import.meta.glob('./*.js', { query: '?raw' })`, and `import text from './a.js' with { type: 'text' }`. */
function rawGlobsIn({ landmarks, file }: FileScopes): { node: ts.Node; path: string }[] {
  const globs = landmarks
    .filter(ts.isCallExpression)
    .filter((call) => call.arguments.length === 2 && dottedNameOf(call.expression) === 'import.meta.glob')
    .flatMap(({ arguments: [pattern, options] }) =>
      pattern && /\braw\b/.test(options?.getText() ?? '') ? pattern : [],
    );
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ attributes }) => /\b(?:text|bytes)\b/.test(attributes?.getText() ?? ''))
    .map(({ moduleSpecifier }) => moduleSpecifier);
  return [...globs, ...imports].filter(ts.isStringLiteralLikeNode).map((node) => ({ node, path: node.text }));
}
