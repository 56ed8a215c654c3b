import * as ts from 'typescript/ast';
import type { Place } from '../../model/sites.ts';
import { isScript, isTestCase } from '../../project/files/file-kinds.ts';
import { calleeNameOf, declaredNameOf, dottedNameOf, placeOf, rootOf } from '../ast/nodes.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import type { NamedPath } from './paths/named-paths.ts';
import { UNKNOWN_PART, pathOf } from './paths/path-expressions.ts';
import type { Surroundings } from './surroundings.ts';

/** The modules whose text some code may depend on, each with the place that names it. */
export function findTextReaders(around: Surroundings): ReadonlyMap<string, Place> {
  const { repository } = around.sources;
  const files = around.sources.parsed();
  const readers = new Map<string, Place>();
  const note = (paths: readonly string[], at: ts.Node | Place): void => {
    for (const path of paths) if (!readers.has(path)) readers.set(path, placeOf(at));
  };
  const isTest = (path: string): boolean => isTestCase(path) && !declaresNoTest(around.sources.scopesOf(path));
  const isIdle = (path: string): boolean =>
    !around.importers().isImported(path) &&
    !isTest(path) &&
    !around.isEntryPoint(path) &&
    !around.isNamedByScript(path) &&
    !around.toolsOf(path).loads(path);
  // A helper that reads what it is told to is told by its own file, or by those that import it.
  const blindReads = files.flatMap((scopes) =>
    around.namedPaths(scopes).filter(({ isRead, path }) => isRead && path.includes(UNKNOWN_PART)),
  );
  const helperFiles = new Set<string>(blindReads.map(({ node }) => node.getSourceFile().fileName));
  const helperNames = new Set(blindReads.flatMap(({ node }) => namesOfFunctionsAround(node)));
  for (const scopes of files) {
    const namer = scopes.file.fileName;
    const hasHelper = [namer, ...repository.importsOf(namer)].some((path) => helperFiles.has(path));
    const told = hasHelper ? argumentsOfCallsTo(scopes, helperNames) : [];
    for (const { node, path, isRead } of [...told, ...around.namedPaths(scopes).filter(mayBeOpened)]) {
      if (!isRead && !hasHelper && !repository.isTest(namer)) continue;
      if (isRead && !repository.isTest(namer) && isCompiledAtOnce(around, node)) continue;
      const { files: named, isExact } = around.paths().find(path, namer, isRead);
      const isOwnFolder = !isExact && named.includes(namer);
      // Where the path is sure to be read and is narrow, it does not matter who imports the module too.
      const isNarrow = (): boolean => !isOwnFolder && around.paths().find(path, namer).files.length > 0;
      const isSure = isRead ? isExact || isNarrow() : hasHelper && isExact && isBuiltPath(node, path);
      if (isRead || !isOwnFolder)
        note(
          named.filter((file) => (isSure ? isExact || !isTest(file) : file !== namer && isIdle(file))),
          node,
        );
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

function mayBeOpened({ call }: NamedPath): boolean {
  return !call || !/^(?:exists|l?stat|access|mkdir)(?:Sync)?$/.test(calleeNameOf(call));
}

/** It is named like a test, but uses nothing from elsewhere that could make it one. */
function declaresNoTest(scopes: FileScopes | undefined): boolean {
  const isFromElsewhere = (call: ts.CallExpression): boolean => {
    const callee = rootOf(call);
    const binding = scopes?.bindingOf.get(callee);
    return binding ? binding.kind === 'import' : ts.isIdentifier(callee) && !(callee.text in globalThis);
  };
  return scopes !== undefined && !scopes.landmarks.filter(ts.isCallExpression).some(isFromElsewhere);
}

/** `join(root, 'src', 'config.ts')`, which may reach a helper inside an object or a list. */
function isBuiltPath(node: ts.Node, path: string): boolean {
  return ts.isCallExpression(node) && isScript(path);
}

/** `compile(readFileSync(path))` with a framework's own compiler is a build, which takes the text for code. */
function isCompiledAtOnce(around: Surroundings, path: ts.Node): boolean {
  const taker = path.parent.parent;
  const dependency = ts.isCallExpression(taker) ? around.dependencyOf(rootOf(taker)) : undefined;
  return /^(?:svelte|vue|@vue\/compiler-sfc)$/.test(dependency?.name ?? '');
}

function namesOfFunctionsAround(node: ts.Node): readonly string[] {
  const owner = ts.findAncestor(node.parent, ts.isFunctionLikeDeclaration);
  const name = owner && (declaredNameOf(owner) ?? declaredNameOf(owner.parent));
  // A callback reads for the function around it.
  return name ? [name.getText()] : owner ? namesOfFunctionsAround(owner) : [];
}

function argumentsOfCallsTo(scopes: FileScopes, names: ReadonlySet<string>): readonly Omit<NamedPath, 'call'>[] {
  return scopes.landmarks
    .filter(ts.isCallExpression)
    .flatMap((call) => (names.has(calleeNameOf(call)) ? call.arguments.slice(0, 1) : []))
    .map((node) => ({ node, path: pathOf(scopes, node), isRead: true }));
}

function isRawImport(specifier: string): boolean {
  return /[?&](?:raw|source|text)\b|raw-loader/.test(specifier);
}

/** `import.meta.glob('./*.js', { query: '?raw' })`, and `import text from './a.js' with { type: 'text' }`. */
function rawGlobsIn({ landmarks, file }: FileScopes): readonly { readonly node: ts.Node; readonly path: string }[] {
  const globs = landmarks
    .filter(ts.isCallExpression)
    .filter((call) => call.arguments.length === 2 && dottedNameOf(call.expression) === 'import.meta.glob')
    .flatMap(({ arguments: [pattern, options] }) =>
      pattern && /\braw\b/.test(options?.getText() ?? '') ? pattern : [],
    )
    .flatMap((pattern): readonly ts.Node[] => (ts.isArrayLiteralExpression(pattern) ? pattern.elements : [pattern]));
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ attributes }) => /\b(?:text|bytes)\b/.test(attributes?.getText() ?? ''))
    .map(({ moduleSpecifier }) => moduleSpecifier);
  return [...globs, ...imports].filter(ts.isStringLiteralLikeNode).map((node) => ({ node, path: node.text }));
}
