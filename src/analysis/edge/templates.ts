import * as ts from 'typescript/ast';
import { getOrCreate, reachableFrom } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isComponent } from '../../project/files/file-kinds.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import { placeOf } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';
import type { TemplateFields } from './angular-fields.ts';
import type { AngularTemplates } from './angular-templates.ts';

const COMPUTED_WRITE = /\]\s*(?:[-+*/|&?]*=(?![=>])|\+\+|--)|(?:v-model|bind:)\S*\[/;

/** The templates that a framework's own checker holds against the types of the scripts. */
export class Templates {
  /** Some are not checked as code. */
  readonly exist: boolean;
  readonly #sources: Sources;
  readonly #angular: AngularTemplates;
  readonly #fields: () => TemplateFields;
  readonly #components: readonly string[];
  /** Classes whose decorator gives them a template, and where. */
  readonly #classes = new Map<ts.Node, Place>();
  readonly #viewers: ReadonlyMap<string, Place>;
  readonly #classViewers: ReadonlyMap<string, Place>;
  /** Of these, the part after the front matter is not read. */
  readonly #pages: readonly string[];
  readonly #translated: readonly string[];
  readonly #words = new Map<string, ReadonlySet<string>>();

  constructor(sources: Sources, angular: AngularTemplates, fields: () => TemplateFields) {
    const isRead = (path: string): boolean => sources.scopesOf(path) !== undefined;
    const all = sources.paths.filter((path) => isComponent(sources.repository.onDisk(path).path));
    this.#sources = sources;
    this.#angular = angular;
    this.#fields = fields;
    this.#components = all.filter((path) => !isRead(path));
    this.#translated = all.filter(isRead);
    this.#pages = this.#translated.filter((path) => path.includes('.astro.'));
    for (const node of angular.classes) this.#classes.set(node, placeOf(node));
    this.#viewers = this.#seenFrom(this.#components.map((file) => this.#startOf(file)));
    this.#classViewers = this.#seenFrom([...this.#classes.values()]);
    this.exist = this.#components.length + this.#classes.size > 0;
  }

  /** A template of any kind that can see types written in this node's file. */
  near(node: ts.Node): Place | undefined {
    return this.unreadNear(node) ?? this.#beside(node, this.#translated);
  }

  /** One that is not checked as code: of an Angular class, or of a component that is not read. */
  unreadNear(node: ts.Node): Place | undefined {
    return this.unreadComponentNear(node) ?? this.#classViewers.get(node.getSourceFile().fileName);
  }

  /** Through imports or without. */
  unreadComponentNear(node: ts.Node): Place | undefined {
    return this.#viewers.get(node.getSourceFile().fileName) ?? this.#beside(node, this.#components);
  }

  /** A component that imports the class, at any distance, and names the field or may write it under a computed key. */
  writing(owner: ts.ClassLikeDeclaration, name: string): Place | undefined {
    if (!this.#viewers.has(owner.getSourceFile().fileName) && !this.#beside(owner, this.#pages)) return undefined;
    const byClass = owner.name && this.#mentioning(owner.name.text, (text) => COMPUTED_WRITE.test(text));
    return this.#mentioning(name) ?? byClass;
  }

  /** A template that may use an export or a class member of this name. */
  naming(declaration: ts.Node, name: string): Place | undefined {
    const own = this.#classes.get(declaration.parent);
    if (own || !this.unreadNear(declaration)) return own;
    return name === '' ? this.unreadNear(declaration) : this.#mentioning(name);
  }

  /** As `naming`, but a template that only reads the outer `levels` of a field takes a read-only type for them. */
  handing(declaration: ts.Node, name: string, levels: number): Place | undefined {
    if (!this.#fields().has(declaration)) return this.naming(declaration, name);
    return this.#angular
      .handedBy(declaration.parent)
      .find(({ steps, use }) => use !== 'searched' && (steps[0] ?? name) === name && steps.length <= levels)?.at;
  }

  #seenFrom(places: readonly Place[]): ReadonlyMap<string, Place> {
    const viewers = new Map<string, Place>();
    const unvisited = (path: string): readonly string[] =>
      this.#sources.repository.importsOf(path).filter((next) => !viewers.has(next));
    for (const place of places)
      for (const path of reachableFrom([place.file], unvisited)) getOrCreate(viewers, path, () => place);
    return viewers;
  }

  #beside(node: ts.Node, components: readonly string[]): Place | undefined {
    const { packages } = this.#sources.repository;
    const file = components.find((path) => packages.ownerOf(path) === packages.ownerOf(node.getSourceFile().fileName));
    return file === undefined ? undefined : this.#startOf(file);
  }

  #startOf(file: string): Place {
    return { file, offset: this.#sources.repository.mentionsIn(file)[0]?.offset ?? 0 };
  }

  #mentioning(name: string, accepts = (_text: string): boolean => true): Place | undefined {
    const textOf = (path: string): string => this.#sources.repository.onDisk(path).text;
    const file = [...this.#components, ...this.#pages].find(
      (path) => getOrCreate(this.#words, path, () => wordsIn(textOf(path))).has(name) && accepts(textOf(path)),
    );
    return file === undefined ? undefined : { file, offset: textOf(file).indexOf(name) };
  }
}
