import * as ts from 'typescript/ast';
import type { Problem } from '../../model/errors.ts';
import { getOrCreate, lazy, reachableFrom } from '../../model/maps.ts';
import type { Obstacle, Place } from '../../model/sites.ts';
import type { Handed } from '../../project/components/angular-values.ts';
import { type TemplateUses, readAngularTemplate } from '../../project/components/angular.ts';
import { FrameworkCompiler, adviceToInstall } from '../../project/components/compilers.ts';
import { problemIn } from '../../project/components/component.ts';
import { isHtml } from '../../project/files/file-kinds.ts';
import { wordsAt } from '../../project/files/import-scan.ts';
import { absolute, parentOf } from '../../project/files/paths.ts';
import { calleeNameOf, decoratorsOf, dottedNameOf, literalName, obstacle, placeOf, rootOf } from '../ast/nodes.ts';
import type { Sources } from '../sources.ts';

interface Template {
  readonly start: Place;
  readonly uses: TemplateUses;
  /** If not, each of its words counts as every kind of use. */
  readonly isParsed: boolean;
}

export interface HandedAt extends Handed {
  readonly at: Place;
}

/** What the templates and host bindings of Angular's components do with properties. */
export class AngularTemplates {
  readonly problems: Problem[] = [];
  readonly #sources: Sources;
  readonly #byClass = new Map<ts.Node, readonly Template[]>();
  readonly #files = new Map<string, Template>();
  /** A template counts even where its class cannot be found. */
  readonly #strays: Template[] = [];

  /** By file: a write under a computed name, in a template whose class can see the file's types. */
  readonly #computedWrites = lazy(() => {
    const writes = [...this.#byClass].flatMap(([owner, templates]) => {
      const write = placeIn(templates, 'assignedOthers', '*');
      const seen = write
        ? reachableFrom<string>([owner.getSourceFile().fileName], (path) => this.#sources.repository.importsOf(path))
        : [];
      return [...seen].map((path) => [path, write] as const);
    });
    return new Map(writes);
  });

  /** HTML without scripts may be the template of a framework that is not known. */
  readonly #fragmentWords = lazy(() => {
    const fragments = this.#sources.paths
      .filter((path) => isHtml(path) && !this.#files.has(path))
      .map((path) => this.#sources.repository.onDisk(path))
      .filter(({ text }) => !text.includes('<script'));
    return new Map(
      fragments.flatMap(({ path, text }) =>
        [...wordsAt(text)].map(([word, offset]) => [word, { file: path, offset }] as const),
      ),
    );
  });

  constructor(sources: Sources) {
    this.#sources = sources;
    for (const owner of sources.parsed().flatMap(({ classes }) => classes)) {
      const templates = [
        ...optionsOf(owner).flatMap((option) => this.#templatesIn(option)),
        ...hiddenOptionsOf(owner).map((node) => unparsed(new Map([['*', 0]]), placeOf(node))),
      ];
      // Other classes' templates use the types of these.
      const isUsedByTemplates = decoratorsOf(owner).some(({ expression }) =>
        /^(?:Directive|Pipe)$/.test(dottedNameOf(rootOf(expression))),
      );
      if (templates.length > 0 || isUsedByTemplates) this.#byClass.set(owner, templates);
    }
    for (const file of sources.paths.filter((path) => path.endsWith('.component.html') && !this.#files.has(path))) {
      const stray = this.#read(sources.repository.onDisk(file).text, { file, offset: 0 });
      this.#files.set(file, stray);
      this.#strays.push(stray);
    }
  }

  get classes(): readonly ts.Node[] {
    return [...this.#byClass.keys()];
  }

  hasRead(file: string): boolean {
    return this.#files.get(file)?.isParsed === true;
  }

  /** A template reaches any object that its component does, without importing anything. */
  useOf(name: string): Place | undefined {
    return placeIn(this.#all(), 'used', name)?.at ?? this.#fragmentWords().get(name);
  }

  /** For a field or a member of a type. `owners` are the classes whose instances have it. */
  writeOf(declaration: ts.Node, name: string, owners: readonly ts.Node[] = []): Obstacle | undefined {
    const templates = owners.flatMap((owner) => this.#byClass.get(owner) ?? []);
    const value = ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
    const isSignal =
      value !== undefined &&
      ts.isCallExpression(value) &&
      /^(?:signal|linkedSignal|model(?:\.required)?)$/.test(dottedNameOf(value.expression));
    const own =
      placeIn(templates, 'assignedOwn', name) ??
      placeIn(templates, 'assignedOwn', '*') ??
      (isSignal ? undefined : placeIn(templates, 'boundOwn', name));
    const found =
      own ??
      placeIn(this.#all(), 'assignedOthers', name) ??
      this.#computedWrites().get(declaration.getSourceFile().fileName);
    return found && obstacle(!found.isParsed ? 'unanalysed-file' : own ? 'written' : 'possibly-written', found.at);
  }

  /** The values that a class's own templates change or hand on. */
  handedBy(owner: ts.Node): readonly HandedAt[] {
    return (this.#byClass.get(owner) ?? []).flatMap(handedIn);
  }

  /** The properties that templates of no known class change or hand on. */
  strayNames(): readonly (readonly [name: string, at: Place])[] {
    return this.#strays
      .flatMap(handedIn)
      .flatMap(({ steps, at }) => steps.flatMap((name) => (name ? [[name, at] as const] : [])));
  }

  /** Whether a template may get hold of a component that has this selector. */
  mayHold(selector: string): boolean {
    const holds = ({ isParsed, uses }: Template): boolean =>
      !isParsed || [...uses.referenced.keys()].some((name) => name === 'router-outlet' || selector.includes(name));
    return this.#all().some(holds);
  }

  /** Whether the class's own templates name this member, and no template may reach it another way. */
  isOwnTo(owner: ts.Node, name: string): boolean {
    const foreign = placeIn(this.#all(), 'usedOnOthers', name) ?? placeIn(this.#strays, 'used', name);
    const own = placeIn(this.#byClass.get(owner) ?? [], 'used', name);
    return own !== undefined && !foreign && !this.#fragmentWords().has(name);
  }

  #all(): readonly Template[] {
    return [...new Set([...[...this.#byClass.values()].flat(), ...this.#files.values()])];
  }

  #templatesIn({ name, initializer }: ts.PropertyAssignment): readonly Template[] {
    const key = literalName(name);
    const start = placeOf(initializer);
    const text = ts.isStringLiteralLikeNode(initializer) ? initializer.text : undefined;
    if (key === 'host' && ts.isObjectLiteralExpression(initializer))
      return initializer.properties.map((binding) => this.#hostBinding(binding));
    if (key !== 'template' && key !== 'templateUrl' && key !== 'host') return [];
    const file = key === 'templateUrl' && text !== undefined ? absolute(parentOf(start.file), text) : undefined;
    const saved = file === undefined ? undefined : this.#sources.repository.files.get(file)?.text;
    if (file !== undefined && saved !== undefined)
      return [getOrCreate(this.#files, file, () => this.#read(saved, { file, offset: 0 }))];
    // Nothing is known of a template that is computed, or is not there.
    return [key === 'template' && text !== undefined ? this.#read(text, start) : unparsed(new Map([['*', 0]]), start)];
  }

  #hostBinding(binding: ts.Node): Template {
    const isSpelled = ts.isPropertyAssignment(binding) && ts.isStringLiteralLikeNode(binding.initializer);
    const [key, value] = isSpelled ? [literalName(binding.name), literalName(binding.initializer)] : [];
    if (key === undefined || value === undefined) return unparsed(new Map([['*', 0]]), placeOf(binding));
    return this.#read(
      `<host-element ${key}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}" />`,
      placeOf(binding),
    );
  }

  #read(text: string, start: Place): Template {
    const compiler = FrameworkCompiler.for('Angular', start.file);
    try {
      if (compiler) return { start, uses: readAngularTemplate(compiler, text), isParsed: true };
      const isAngular = this.#sources.repository.packages.all.some(({ dependencies }) =>
        dependencies.has('@angular/core'),
      );
      if (isAngular && this.problems.length === 0)
        this.problems.push({ ...start, message: adviceToInstall('Angular'), isWarning: true });
    } catch (error) {
      this.problems.push({ ...problemIn(start.file, error, start.offset), isWarning: true });
    }
    return unparsed(wordsAt(text), start);
  }
}

/** The options in a class's decorators. */
export function optionsOf(owner: ts.ClassLikeDeclaration): readonly ts.PropertyAssignment[] {
  return decoratorsOf(owner)
    .flatMap(({ expression }) => (ts.isCallExpression(expression) ? [...expression.arguments] : []))
    .flatMap((argument) =>
      ts.isObjectLiteralExpression(argument) ? argument.properties.filter(ts.isPropertyAssignment) : [],
    );
}

/** Options of a component or directive that are written elsewhere, and so may hold any template. */
function hiddenOptionsOf(owner: ts.ClassLikeDeclaration): readonly ts.Node[] {
  const mayHide = (member: ts.Node): boolean =>
    ts.isSpreadAssignment(member) ||
    (ts.isShorthandPropertyAssignment(member) &&
      /^(?:template(?:Url)?|host|inputs|queries)$/.test(member.name.getText()));
  return decoratorsOf(owner)
    .flatMap(({ expression }) =>
      ts.isCallExpression(expression) && /^(?:Component|Directive)$/.test(calleeNameOf(expression))
        ? [...expression.arguments]
        : [],
    )
    .flatMap((argument): readonly ts.Node[] =>
      ts.isObjectLiteralExpression(argument) ? argument.properties.filter(mayHide) : [argument],
    );
}

function handedIn({ start, uses }: Template): readonly HandedAt[] {
  return uses.handed.map((handed) => ({ ...handed, at: { ...start, offset: start.offset + handed.offset } }));
}

function unparsed(words: Map<string, number>, start: Place): Template {
  const handed = [...words].map(([word, offset]) => ({ steps: word === '*' ? [] : [word], offset }));
  return {
    start,
    uses: {
      used: words,
      assignedOwn: words,
      boundOwn: words,
      assignedOthers: words,
      usedOnOthers: words,
      referenced: words,
      handed,
    },
    isParsed: false,
  };
}

function placeIn(
  templates: readonly Template[],
  kind: Exclude<keyof TemplateUses, 'handed'>,
  name: string,
): { readonly at: Place; readonly isParsed: boolean } | undefined {
  const found = templates.find(({ uses }) => uses[kind].has(name));
  return (
    found && {
      at: { ...found.start, offset: found.start.offset + (found.uses[kind].get(name) ?? 0) },
      isParsed: found.isParsed,
    }
  );
}
