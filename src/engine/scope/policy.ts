import { type RegisteredTransform, TRANSFORMS } from '../../../transforms/registry.ts';
import { ImmutifyError } from '../../model/errors.ts';
import { REASONS, type Verdict } from '../../model/reasons.ts';
import type { Obstacle } from '../../model/sites.ts';
import type { Refusal } from '../changes.ts';
import { type Choices, complaintAboutTransform } from './config.ts';
import type { Scope } from './scope.ts';

/** What a run may do to one file. */
export class Policy {
  readonly transforms: readonly RegisteredTransform[];
  readonly #choices: Choices;

  constructor(choices: Choices) {
    const names = choices.transforms ?? ['default'];
    this.transforms = TRANSFORMS.filter(({ name, isOptIn, isRecommended }) =>
      [name, 'all', !isOptIn && 'default', (!isOptIn || isRecommended) && 'recommended'].some(
        (group) => group && names.includes(group),
      ),
    ).toSorted((left, right) => left.turn - right.turn);
    this.#choices = choices;
  }

  readonly isOn = (name: string): boolean =>
    name === '--public-api'
      ? this.#choices.publicApi === true
      : this.transforms.some((transform) => transform.name === name);

  refusalFor(obstacles: readonly Obstacle[]): Refusal | undefined {
    const first = (verdict: Verdict): Obstacle | undefined =>
      obstacles.find(({ reason }) => REASONS[reason].verdict === verdict);
    const blocked = first('blocked');
    if (blocked) return { obstacle: blocked };
    const unproven = this.#choices.unsafe ? undefined : first('unproven');
    const published = this.#choices.publicApi ? undefined : first('public-api');
    if (unproven) return { obstacle: unproven, unlock: published ? '--public-api --unsafe' : '--unsafe' };
    return published && { obstacle: published, unlock: '--public-api' };
  }
}

/** Flags win over overrides, later overrides over earlier ones, and those over the rest of the config. */
export function policiesFor(flags: Choices, { configFor, repository }: Scope): (file: string) => Policy {
  const complaint = flags.transforms?.map(complaintAboutTransform).find(Boolean);
  if (complaint) throw new ImmutifyError(complaint);
  return (file) => {
    const config = configFor(file);
    const applying = config.overrides.filter(({ matches }) => matches(repository.onDisk(file).path));
    const layers = [flags, ...applying.toReversed(), config];
    const pick = <Key extends keyof Choices>(key: Key): Choices[Key] =>
      layers.find((layer) => layer[key] !== undefined)?.[key];
    return new Policy({ transforms: pick('transforms'), publicApi: pick('publicApi'), unsafe: pick('unsafe') });
  };
}
