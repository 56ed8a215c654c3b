import * as ts from 'typescript/ast';
import { getOrCreate, reachableFrom } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isComponent } from '../../project/files/file-kinds.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import { decoratorsOf, findInside, literalName, placeOf } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';

const COMPUTED_WRITE = /\]\s*(?:[-+*/|&?]*=(?![=>])|\+\+|--)|(?:v-model|bind:)\S*\[/;

/** The templates that a framework's own checker holds against the types of the scripts. */
export class Templates {
  readonly exist: boolean;
  readonly #sources: Sources;
  readonly #components: readonly string[];
  /** Classes whose decorator gives them a template, and where. */
  readonly #classes = new Map<ts.Node, Place>();
  readonly #viewers = new Map<string, Place>();
  readonly #words = new Map<string, ReadonlySet<string>>();

  constructor(sources: Sources) {
    const { repository } = sources;
    this.#sources = sources;
    this.#components = sources.paths.filter(isComponent);
    for (const node of sources.parsed().flatMap(({ classes }) => classes)) {
      const [template] = decoratorsOf(node).flatMap((decorator) => findInside(decorator, isTemplateOption) ?? []);
      if (template) this.#classes.set(node, placeOf(template));
    }
    const places = [...this.#components.map((file) => ({ file, offset: 0 })), ...this.#classes.values()];
    const unvisited = (path: string): readonly string[] =>
      repository.importsOf(path).filter((next) => !this.#viewers.has(next));
    for (const place of places)
      for (const path of reachableFrom([place.file], unvisited)) getOrCreate(this.#viewers, path, () => place);
    this.exist = places.length > 0;
  }

  /** A template that can see types written in this node's file, through imports or without. */
  near(node: ts.Node): Place | undefined {
    const { fileName } = node.getSourceFile();
    const { packages } = this.#sources.repository;
    const file = this.#components.find((path) => packages.ownerOf(path) === packages.ownerOf(fileName));
    return this.#viewers.get(fileName) ?? (file === undefined ? undefined : { file, offset: 0 });
  }

  /** A component that imports the class, at any distance, and names the field or may write it under a computed key. */
  writing(owner: ts.ClassLikeDeclaration, name: string): Place | undefined {
    if (!this.#viewers.has(owner.getSourceFile().fileName)) return undefined;
    const byClass = owner.name && this.#mentioning(owner.name.text, (text) => COMPUTED_WRITE.test(text));
    return this.#mentioning(name) ?? byClass;
  }

  /** A template that may use an export or a class member of this name. */
  naming(declaration: ts.Node, name: string): Place | undefined {
    const own = this.#classes.get(declaration.parent);
    if (own || !this.near(declaration)) return own;
    return name === '' ? this.near(declaration) : this.#mentioning(name);
  }

  #mentioning(name: string, accepts = (_text: string): boolean => true): Place | undefined {
    const textOf = (path: string): string => this.#sources.repository.files.get(path)?.text ?? '';
    const file = this.#components.find(
      (path) => getOrCreate(this.#words, path, () => wordsIn(textOf(path))).has(name) && accepts(textOf(path)),
    );
    return file === undefined ? undefined : { file, offset: textOf(file).indexOf(name) };
  }
}

function isTemplateOption(node: ts.Node): boolean {
  return ts.isPropertyAssignment(node) && /^template(?:Url)?$/.test(literalName(node.name) ?? '');
}
