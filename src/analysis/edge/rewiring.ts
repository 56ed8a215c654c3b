import * as ts from 'typescript/ast';
import type { Obstacle } from '../../model/sites.ts';
import { calleeNameOf, literalName, obstacle, rootOf } from '../ast/nodes.ts';
import type { Binding, FileScopes } from '../scopes/bindings.ts';
import type { Surroundings } from './surroundings.ts';

const ANY_NAME = '*';

/** Test doubles such as rewire read and assign a module's private variables. */
export class Rewiring {
  readonly #byFile = new Map<string, ts.Node>();
  readonly #byName = new Map<string, ts.Node>();

  constructor(around: Surroundings) {
    for (const scopes of around.sources.parsed()) {
      this.#findOpenedModules(around, scopes);
      for (const call of scopes.landmarks.filter(ts.isCallExpression)) {
        for (const name of namesReachedBy(call)) this.#byName.set(name, call);
      }
    }
  }

  reaching({ name, scope: { node } }: Binding): Obstacle | undefined {
    const use = ts.isSourceFile(node)
      ? (this.#byFile.get(node.fileName) ?? this.#byName.get(name) ?? this.#byName.get(ANY_NAME))
      : undefined;
    return use && obstacle('compiled-unseen', use, "This may reach its module's private variables.");
  }

  /** A test that hands a module's path to an unknown package. */
  #findOpenedModules(around: Surroundings, scopes: FileScopes): void {
    const { repository } = around.sources;
    const namer = scopes.file.fileName;
    for (const { path, call, isRead, node } of repository.isTest(namer) ? around.namedPaths(scopes) : []) {
      if (isRead || call?.arguments[0] !== node) continue;
      const dependency = around.dependencyOf(rootOf(call));
      if (!dependency || dependency.tool) continue;
      const found = repository.resolver.resolve(namer, path);
      const named = around.paths().find(path, namer);
      for (const file of found.kind === 'local' ? found.files : named.isExact ? named.files : [])
        this.#byFile.set(file, call);
    }
  }
}

/** `module.__set__('clock', fake)` and `module.__with__({ clock: fake })`. */
function namesReachedBy(call: ts.CallExpression): readonly string[] {
  const [first] = call.arguments;
  if (!first || !/^__(?!(?:define|lookup)[GS]etter)\w+__$/.test(calleeNameOf(call))) return [];
  const isSpelled = ts.isObjectLiteralExpression(first) || ts.isStringLiteralLikeNode(first);
  if (!isSpelled) return /^__(?:set|get|with|rewire)__$/i.test(calleeNameOf(call)) ? [ANY_NAME] : [];
  const keys = ts.isObjectLiteralExpression(first)
    ? first.properties.flatMap((member) => ts.getNameOfDeclaration(member) ?? [])
    : [];
  const names = ts.isStringLiteralLikeNode(first) ? [first.text] : keys.flatMap((key) => literalName(key) ?? []);
  return names.map((name) => name.split('.')[0] ?? name);
}
