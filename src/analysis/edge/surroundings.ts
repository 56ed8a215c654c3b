import * as ts from 'typescript/ast';
import { getOrCreate, lazy } from '../../model/maps.ts';
import type { Package } from '../../project/packages/packages.ts';
import { commandsIn, scriptsOf } from '../../project/packages/scripts.ts';
import { findEntryPoints } from '../../project/repository/public-modules.ts';
import { isRelative } from '../../project/resolution/specifiers.ts';
import { namesKnownToAnyTool, toolNamed } from '../../tools/lookup.ts';
import type { Tool } from '../../tools/tool.ts';
import type { Toolbox } from '../../tools/toolbox.ts';
import type { Toolset } from '../../tools/toolset.ts';
import { calleeNameOf, dottedNameOf, isFunctionValue, rootOf } from '../ast/nodes.ts';
import type { Compiler } from '../compiler/compiler.ts';
import { type Binding, type FileScopes, type Reference, captureOf } from '../scopes/bindings.ts';
import { Links, importOf } from '../scopes/links.ts';
import type { Sources } from '../sources.ts';
import { hasPlainJsx } from './jsx.ts';
import { Importers } from './paths/importers.ts';
import { type NamedPath, keysAbove, namedPathsIn } from './paths/named-paths.ts';
import { PathIndex } from './paths/path-index.ts';
import { isReactive } from './reactivity.ts';

/** What does not change between the rounds of a batch, or only with a file's text. */
export class EdgeMemory {
  readonly paths = lazy(() => new PathIndex(this.toolbox.repository, this.files));
  readonly namedPaths = new WeakMap<FileScopes, readonly NamedPath[]>();
  readonly entryPoints = new Map<Package, ReadonlySet<string>>();
  importers: Importers | undefined;

  constructor(
    readonly toolbox: Toolbox,
    readonly files: readonly string[],
  ) {}
}

/** The tools and dependencies around a batch's code, and the paths and imports that it names. */
export class Surroundings {
  readonly links: Links;
  readonly knownDirectives = namesKnownToAnyTool('directives');
  readonly #mocks = namesKnownToAnyTool('mocks');
  readonly #pathTakers = namesKnownToAnyTool('takesPaths');
  readonly #inScripts = lazy(
    () => new Set(this.sources.repository.packages.all.flatMap((owner) => namedByScripts(this.paths(), owner))),
  );
  readonly #deferring = new Map<FileScopes, boolean>();
  readonly #plainJsx = new Map<FileScopes, boolean>();
  readonly #compiler: Compiler;
  readonly #memory: EdgeMemory;

  constructor(
    readonly sources: Sources,
    compiler: Compiler,
    memory: EdgeMemory,
  ) {
    this.links = new Links(sources);
    this.#compiler = compiler;
    this.#memory = memory;
  }

  hasPlainJsx(scopes: FileScopes): boolean {
    return getOrCreate(this.#plainJsx, scopes, () =>
      hasPlainJsx(scopes, this.toolsOf(scopes.file.fileName), this.#compiler),
    );
  }

  /** Unknown JSX and Svelte may work an expression out later and again, as a closure would. */
  isDeferred(scopes: FileScopes, use: ts.Node): boolean {
    return isReactive(use) || (ts.findAncestor(use, ts.isJsxExpression) !== undefined && !this.hasPlainJsx(scopes));
  }

  /** A use of a variable that can run after the code around it. */
  lateUseOf(scopes: FileScopes, binding: Binding): Reference | undefined {
    const { fileName, text } = scopes.file;
    const mayDefer = getOrCreate(
      this.#deferring,
      scopes,
      () => fileName.includes('.svelte.') || (/<\/|\/>/.test(text) && !this.hasPlainJsx(scopes)),
    );
    return (
      captureOf(binding) ??
      (mayDefer ? binding.references.find(({ node }) => this.isDeferred(scopes, node)) : undefined)
    );
  }

  toolsOf(file: string): Toolset {
    return this.#memory.toolbox.of(file);
  }

  /** The package that a name is imported or required from, and what is known of it. */
  dependencyOf(name: ts.Node): { readonly name: string; readonly tool: Tool | undefined } | undefined {
    const binding = this.sources.bindingOf(name);
    const declaration = binding && ts.findAncestor(binding.declarations[0], ts.isVariableDeclaration);
    const start = binding?.kind === 'const' || binding?.kind === 'var' ? declaration?.initializer : undefined;
    const call = (start ? rootOf(start) : name).parent;
    const required = ts.isCallExpression(call) && calleeNameOf(call) === 'require' ? call.arguments[0] : undefined;
    const specifier = binding?.kind === 'import' ? importOf(binding)?.moduleSpecifier : required;
    if (!specifier || !ts.isStringLiteralLikeNode(specifier)) return undefined;
    const dependency = this.#memory.toolbox.dependencyBehind(name.getSourceFile().fileName, specifier.text);
    return dependency === undefined ? undefined : { name: dependency, tool: toolNamed(dependency) };
  }

  isMock({ expression }: ts.CallExpression): boolean {
    return this.#mocks.has(dottedNameOf(expression));
  }

  /** Also `runner.mock('./module', factory)` of a test runner that is not known. */
  mayBeMock(call: ts.CallExpression): boolean {
    const [path, factory] = call.arguments;
    const isShapedSo =
      path && factory && ts.isStringLiteralLikeNode(path) && isRelative(path.text) && isFunctionValue(factory);
    return (
      this.isMock(call) ||
      (isShapedSo === true && (this.sources.bindingOf(rootOf(call))?.kind ?? 'import') === 'import')
    );
  }

  isKnownToTakePaths(call: ts.CallExpression): boolean {
    const isFileSystem = /^node:fs\b/.test(this.dependencyOf(rootOf(call))?.name ?? '');
    return isFileSystem || this.isMock(call) || this.#pathTakers.has(dottedNameOf(call.expression));
  }

  /** A path under `alias` in a bundler's config loads nothing. */
  onlyNames(path: ts.Node): boolean {
    const { fileName } = path.getSourceFile();
    const tools = this.toolsOf(fileName);
    const keys = keysAbove(path);
    // A build script gives its bundler the same option. Other keys are common words, and count only in a config.
    return (tools.matches('readsFiles', fileName) ? keys : keys.filter((key) => key === 'alias')).some((key) =>
      tools.lists('aliasKeys', key),
    );
  }

  /** Its package's manifest says who loads it. */
  isEntryPoint(path: string): boolean {
    const { repository } = this.sources;
    const owner = repository.packages.ownerOf(path);
    return getOrCreate(this.#memory.entryPoints, owner, () => new Set(findEntryPoints(repository, owner))).has(path);
  }

  /** No code of the program imports it, and no manifest names it. */
  isLeftToLoaders(path: string): boolean {
    return !this.importers().isLoadedByCode(path) && !this.isEntryPoint(path);
  }

  isNamedByScript(path: string): boolean {
    return this.#inScripts().has(path);
  }

  importers(): Importers {
    return (this.#memory.importers ??= new Importers(this.sources));
  }

  paths(): PathIndex {
    return this.#memory.paths();
  }

  namedPaths(scopes: FileScopes): readonly NamedPath[] {
    return getOrCreate(this.#memory.namedPaths, scopes, () => namedPathsIn(scopes));
  }
}

function namedByScripts(paths: PathIndex, owner: Package): readonly string[] {
  const words = [...scriptsOf(owner).values()].flatMap(commandsIn).flatMap((command) => command.words);
  return words.flatMap((word) => {
    const { files, isExact } = paths.find(word.replace(/^--[\w-]+=/, ''), `${owner.folder}/package.json`);
    return isExact ? files : [];
  });
}
