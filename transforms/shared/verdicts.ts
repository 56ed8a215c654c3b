import type * as ts from 'typescript/ast';
import { obstacle, placeOf, rangeOf } from '../../src/analysis/ast/nodes.ts';
import type { EffectKind, Effects } from '../../src/analysis/flow/answers/effects.ts';
import type { Callable, Exposure, HeapObject } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type FileScopes, lookUpAt } from '../../src/analysis/scopes/bindings.ts';
import { REASONS, type Reason } from '../../src/model/reasons.ts';
import type { Obstacle, Site, Subject } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { type Feature, lackOf } from '../../src/project/packages/run-times.ts';
import type { LanguageLevel } from '../../src/project/tsconfig/legacy-options.ts';

const EXPOSURE_REASONS: Readonly<Record<Exposure, Reason>> = {
  opaque: 'unanalysed-file',
  unseen: 'escapes',
  lost: 'untraceable',
  outside: 'public-api',
};
const EXPOSURES: readonly Exposure[] = ['opaque', 'unseen', 'lost', 'outside'];

const MOST_STEPS = 6;

/** The obstacles that effects amount to. Leaving sight always counts; `reasons` says which other effects do. */
export function obstaclesFrom(effects: Effects, reasons: Readonly<Partial<Record<EffectKind, Reason>>>): Obstacle[] {
  const order: readonly EffectKind[] = ['mutated', 'inspected', 'compared', 'guessed', ...EXPOSURES];
  const all: Readonly<Partial<Record<EffectKind, Reason>>> = {
    guessed: 'possibly-mutated',
    ...EXPOSURE_REASONS,
    ...reasons,
  };
  return order.flatMap((kind) => {
    const [found, reason] = [effects.get(kind), all[kind]];
    return found && reason ? [{ ...obstacle(reason, found.at), path: fewOf(found.steps()).map(placeOf) }] : [];
  });
}

/** The first steps and the last, which are those that a reader can act on. */
function fewOf(steps: readonly ts.Node[]): readonly ts.Node[] {
  return steps.length > MOST_STEPS ? [...steps.slice(0, MOST_STEPS / 2), ...steps.slice(-MOST_STEPS / 2)] : steps;
}

export function exposureObstacles(objects: readonly HeapObject[], only: readonly Exposure[] = EXPOSURES): Obstacle[] {
  return only.flatMap((exposure) => {
    const at = objects.find(({ exposures }) => exposures?.has(exposure))?.exposures?.get(exposure);
    return at ? [obstacle(EXPOSURE_REASONS[exposure], at)] : [];
  });
}

/** One obstacle for each kind of unknown code that can call the function. */
export function unknownCallerObstacles(
  { unknownCallers }: Callable,
  only: readonly Exposure[] = EXPOSURES,
): Obstacle[] {
  return only.flatMap((exposure) => {
    const caller = unknownCallers.find((found) => found.exposure === exposure);
    return caller ? [obstacle(EXPOSURE_REASONS[exposure], caller.at)] : [];
  });
}

export function isBlocked(obstacles: readonly Obstacle[]): boolean {
  return obstacles.some(({ reason }) => REASONS[reason].verdict === 'blocked');
}

export function shadowingOf({ sources }: Knowledge, node: ts.Node, globalName: string): Obstacle[] {
  const scopes = sources.scopesAt(node);
  const binding = scopes && lookUpAt(scopes, node, globalName);
  return binding ? [obstacle('shadowed-global', binding.declarations[0])] : [];
}

/** What keeps a new declaration out: a rule that wants `let`, or in an ES5 script a tool that cannot parse one. */
export function declarationObstacle(
  { edge }: Knowledge,
  { file, bindings }: FileScopes,
  at: ts.Node,
): Obstacle | undefined {
  if (edge.toolsOf(file.fileName).enforces('prefer-let')) return obstacle('lint-error', at, 'The rule is prefer-let.');
  const tool = isTypeScript(file.fileName) ? undefined : edge.toolsOf(file.fileName).es5Parser;
  const isEs5 =
    tool !== undefined && !bindings.some(({ kind }) => kind === 'let' || kind === 'const' || kind === 'class');
  return isEs5 ? obstacle('old-syntax', at, `${tool} cannot parse let and const.`) : undefined;
}

/** Whether every tsconfig that covers the node's file, and its compiler, passes the test. */
export function isAllowedAt(
  { compiler }: Knowledge,
  node: ts.Node,
  allows: (level: LanguageLevel) => boolean,
): boolean {
  return compiler.unitsOf(node.getSourceFile().fileName).every(({ level }) => allows(level));
}

const LIB_YEARS = /* @__PURE__ */ Object.freeze<Record<Feature, number>>({ copyingMethods: 2023, fromEntries: 2019 });

/** `lib`, `engines` and browserslist must all allow it. */
export function featureObstacle(knowledge: Knowledge, at: ts.Node, feature: Feature): Obstacle | undefined {
  const { fileName } = at.getSourceFile();
  const { packages } = knowledge.repository;
  const isOld = !isAllowedAt(knowledge, at, ({ libYear }) => libYear >= LIB_YEARS[feature]);
  const why = isOld
    ? `Its lib is older than ES${LIB_YEARS[feature]}.`
    : lackOf(packages, packages.ownerOf(fileName), feature);
  return why === undefined ? undefined : obstacle('old-syntax', at, why);
}

export function subjectOf(name: ts.Node): Subject {
  return { name: name.getText(), start: name.getStart() };
}

interface SiteParts<Facts> {
  readonly name: ts.Node;
  readonly declaration: ts.Node;
  readonly extent: ts.Node;
  readonly obstacles: readonly Obstacle[];
  readonly facts: () => Facts | Obstacle;
}

export function siteOf<Facts>({ name, declaration, extent, obstacles, facts }: SiteParts<Facts>): Site<Facts> {
  return { subjects: [subjectOf(name)], declaration: rangeOf(declaration), extent: rangeOf(extent), obstacles, facts };
}
