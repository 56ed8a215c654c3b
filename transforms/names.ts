import { TRANSFORMS } from './registry.ts';

// Without an annotation, the declaration file spells the names out, and so needs nothing of the compiler or of Babel.
export const TRANSFORM_NAMES = TRANSFORMS.map(({ name }) => name);

export type TransformName = (typeof TRANSFORM_NAMES)[number];

/** What may be given where a transform's name is asked for. */
export const SELECTORS: readonly string[] = [...TRANSFORM_NAMES, 'default', 'recommended', 'all'];
