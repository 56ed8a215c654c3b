import type { TransformName } from '../../../transforms/names.ts';
import { REASONS, type Reason } from '../../model/reasons.ts';
import type { Place } from '../../model/sites.ts';
import type { Skip } from '../changes.ts';
import type { ScopeOptions } from '../options.ts';
import { type Plan, makePlan } from '../plan.ts';
import { Renderer } from '../report/render.ts';
import { policiesFor } from '../scope/policy.ts';
import type { Scope } from '../scope/scope.ts';
import type { Fix } from './ratings.ts';

const FIXERS: readonly TransformName[] = /* @__PURE__ */ Object.freeze([
  'readonly-fields',
  'copy-returns',
  'copy-inputs',
  'private-fields',
  'freeze-instances',
]);
/** A write to an argument is often meant. One to a class's internals, or a sort of someone else's list, seldom is. */
const HAZARDS: readonly (readonly [TransformName, Reason])[] = /* @__PURE__ */ Object.freeze([
  ['copying-methods', 'observed'],
  ['copy-returns', 'caller-mutates'],
  ['copy-arguments', 'observed'],
]);

/** What a migration would really do, so that the audit promises nothing else. */
export class Outlook {
  readonly #plan: Plan;
  readonly #fixes = new Map<string, Fix>();

  private constructor(plan: Plan) {
    this.#plan = plan;
    for (const { obstacle, unlock, ...target } of plan.skips) {
      const flagged = unlock ? ` ${unlock} would let ${target.transform.name} do it.` : '';
      this.#fixes.set(keyOf(target.transform.name, target), {
        manual: `${REASONS[obstacle.reason].sentence}${flagged}`,
      });
    }
    for (const target of plan.changes.flatMap(({ targets }) => targets))
      this.#fixes.set(keyOf(target.transform.name, target), { transform: target.transform.name });
  }

  static async of(scope: Scope, onProgress: ScopeOptions['onProgress']): Promise<Outlook> {
    const policyFor = policiesFor({ transforms: [...FIXERS, ...HAZARDS.map(([name]) => name)] }, scope);
    return new Outlook(await makePlan(scope, new Renderer(scope.repository), policyFor, onProgress));
  }

  /** `places` are those where the transform's site may be: the member, or its class. */
  confirm(fix: Fix, places: readonly Place[]): Fix {
    if (!('transform' in fix)) return fix;
    const known = places.map((place) => this.#fixes.get(keyOf(fix.transform, place))).find(Boolean);
    return known ?? { manual: 'No transform changes it in this form.' };
  }

  hazards(): readonly Skip[] {
    return HAZARDS.flatMap(([name, reason]) =>
      this.#plan.skips.filter(({ transform, obstacle }) => transform.name === name && obstacle.reason === reason),
    );
  }
}

function keyOf(transform: string, { file, offset }: Place): string {
  return `${transform} ${offset} ${file}`;
}
