import * as ts from 'typescript/ast';
import { append, reachableFrom } from '../../../model/maps.ts';
import { isDeclaration } from '../../../project/files/file-kinds.ts';
import { calleeNameOf, namesIn } from '../../ast/nodes.ts';
import type { FileScopes } from '../../scopes/bindings.ts';
import type { Sources } from '../../sources.ts';

/** Who imports whom. Unlike the repository's scan of texts, it leaves out comments and paths that are only named. */
export class Importers {
  readonly #imported = new Set<string>();
  /** Modules that run because code of the program imports them. */
  readonly #loaded: ReadonlySet<string>;

  constructor(sources: Sources) {
    const { repository, paths } = sources;
    const loads = new Map<string, string[]>();
    for (const path of paths) {
      const scopes = sources.scopesOf(path);
      const unparsed = (): readonly Import[] =>
        repository.mentionsIn(path).map(({ specifier }) => ({ specifier, runs: !isDeclaration(path) }));
      for (const { specifier, runs } of scopes ? importsIn(scopes) : unparsed()) {
        const found = repository.resolver.resolve(path, specifier);
        for (const target of found.kind === 'local' ? found.files.filter((file) => file !== path) : []) {
          this.#imported.add(target);
          // A test imports a module that something else loads in earnest.
          if (runs && (!repository.isTest(path) || repository.isTest(target))) append(loads, path, target);
        }
      }
    }
    const targets = new Set([...loads.values()].flat());
    const next = (path: string): readonly string[] => loads.get(path) ?? [];
    // Modules that only import each other are loaded by none of them.
    this.#loaded = reachableFrom(paths.filter((path) => !targets.has(path)).flatMap(next), next);
  }

  isImported(path: string): boolean {
    return this.#imported.has(path);
  }

  isLoadedByCode(path: string): boolean {
    return this.#loaded.has(path);
  }
}

interface Import {
  readonly specifier: string;
  readonly runs: boolean;
}

export function isModuleLoad(call: ts.CallExpression): boolean {
  return /^(?:require|import)(?:Actual|Mock)?$/.test(calleeNameOf(call));
}

function importsIn(scopes: FileScopes): readonly Import[] {
  const found = (specifier: ts.Node | undefined, runs: boolean): readonly Import[] =>
    specifier && ts.isStringLiteralLikeNode(specifier) ? [{ specifier: specifier.text, runs }] : [];
  const declared = scopes.file.statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement)) return found(statement.moduleSpecifier, takesValues(scopes, statement));
    if (ts.isExportDeclaration(statement)) return found(statement.moduleSpecifier, !statement.isTypeOnly);
    const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
    return reference && ts.isExternalModuleReference(reference) ? found(reference.expression, true) : [];
  });
  const calls = scopes.landmarks.filter(ts.isCallExpression).filter(isModuleLoad);
  return [...declared, ...calls.flatMap((call) => found(call.arguments[0], true))];
}

/** The compiler drops an import whose names are only used as types. */
function takesValues({ bindingOf }: FileScopes, { importClause }: ts.ImportDeclaration): boolean {
  if (!importClause) return true;
  const { name, namedBindings: named } = importClause;
  const others =
    named && ts.isNamedImports(named) ? named.elements.map((element) => element.name) : namesIn(named?.name);
  return [...namesIn(name), ...others].some((local) =>
    bindingOf.get(local)?.references.some(({ node }) => !ts.isTypeQueryNode(node.parent)),
  );
}
