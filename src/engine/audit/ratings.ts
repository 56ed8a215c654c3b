import type { TransformName } from '../../../transforms/names.ts';
import type { Location } from '../report/types.ts';

export type Rating = 'immutable' | 'shallowly-immutable' | 'mutable';

/** What keeps a class from being immutable, and the best rating that it allows. */
export const AUDIT_ITEM_KINDS = /* @__PURE__ */ Object.freeze({
  mutator: 'mutable',
  'writable-field': 'mutable',
  'mutable-subclass': 'mutable',
  'mutable-base': 'mutable',
  'content-mutator': 'shallowly-immutable',
  'public-field': 'shallowly-immutable',
  'mutable-part': 'shallowly-immutable',
  'leaked-collection': 'shallowly-immutable',
  'captured-collection': 'shallowly-immutable',
  'this-escapes': 'shallowly-immutable',
} as const satisfies Record<string, Rating>);

export type AuditItemKind = keyof typeof AUDIT_ITEM_KINDS;

/** The transform that removes an item, or what to do by hand. */
export type Fix = { readonly transform: TransformName } | { readonly manual: string };

export interface AuditItem extends Location {
  readonly kind: AuditItemKind;
  readonly name: string;
  readonly message: string;
  readonly fix: Fix;
}

export interface ClassAudit extends Location {
  readonly name: string;
  readonly package: string;
  readonly rating: Rating;
  readonly items: readonly AuditItem[];
}

export type RatingCounts = Readonly<Record<Rating, number>>;
