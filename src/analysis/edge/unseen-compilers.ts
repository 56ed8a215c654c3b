import * as ts from 'typescript/ast';
import { type Obstacle, type Range, contains } from '../../model/sites.ts';
import { encloses, obstacle, rangeOf } from '../ast/nodes.ts';
import { type Binding, type FileScopes, lookUpAt } from '../scopes/bindings.ts';
import { directivesOf } from '../scopes/strictness.ts';
import { targetsOf } from './jsx.ts';
import type { Surroundings } from './surroundings.ts';

/** Comments that start with `#ifdef`, `@if`, `>>includeStart`, `removeIf(` or `develblock:start`. */
const PREPROCESSOR =
  /(?:\/\/+|\/\*+)[ \t]*(?:[#@](?:if(?:n?def|n?set)?|endif|put|echo)\b|#(?:define|include)\b|>>\w|\w+If\(\w[\w, ]*\)\s*$|IF(?:DEBUG|TRUE_)|[\w-]+:(?:start|begin)[ \t]*(?:\*\/|$))/m;

export function preprocessorCommentIn(text: string): number | undefined {
  return PREPROCESSOR.exec(text)?.index;
}

/** The parts of one file that are compiled by something unseen, and the variables that it can reach. */
export class UnseenCompilers {
  readonly #regions: { readonly range: Range; readonly obstacle: Obstacle }[] = [];
  readonly #reached = new Map<Binding, Obstacle>();

  constructor(around: Surroundings, scopes: FileScopes) {
    const { file, functions, bindings } = scopes;
    const offset = preprocessorCommentIn(file.text);
    if (offset !== undefined) {
      const found = obstacle('compiled-unseen', { file: file.fileName, offset }, 'This comment is for a preprocessor.');
      this.#addRegion(file, found, bindings);
    }
    for (const owner of [file, ...functions]) {
      const block = ts.isSourceFile(owner) ? owner : owner.body;
      const statements = block && (ts.isSourceFile(block) || ts.isBlock(block)) ? block.statements : [];
      const unknown = directivesOf(statements).find(({ text }) => !around.knownDirectives.has(text));
      if (unknown)
        this.#addRegion(owner, obstacle('compiled-unseen', unknown, 'This directive is not known.'), bindings);
    }
    const attributes = scopes.landmarks.filter(ts.isJsxAttribute);
    if (attributes.length > 0 && !around.hasPlainJsx(scopes))
      for (const attribute of attributes) this.#addDirective(scopes, attribute);
  }

  at(offset: number): readonly Obstacle[] {
    return this.#regions.filter(({ range }) => contains(range, offset)).map((region) => region.obstacle);
  }

  reaching(binding: Binding): Obstacle | undefined {
    return this.#reached.get(binding);
  }

  #addRegion(node: ts.Node, found: Obstacle, bindings: readonly Binding[]): void {
    this.#regions.push({ range: rangeOf(node), obstacle: found });
    for (const binding of bindings) {
      const names = [...binding.declarations, ...binding.references.map((reference) => reference.node)];
      if (names.some((name) => encloses(node, name))) this.#reached.set(binding, found);
    }
  }

  #addDirective(scopes: FileScopes, attribute: ts.JsxAttribute): void {
    const { name } = attribute;
    // `use:track` calls the variable `track`.
    const called = ts.isJsxNamespacedName(name) ? lookUpAt(scopes, attribute, name.name.text) : undefined;
    for (const binding of [called, ...targetsOf(attribute).map((target) => scopes.bindingOf.get(target))]) {
      if (binding)
        this.#reached.set(binding, obstacle('framework-syntax', attribute, 'This attribute may assign or call it.'));
    }
  }
}
