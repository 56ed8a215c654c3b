import { collectLoops } from './collect-loops/transform.ts';
import { constLocals } from './const-locals/transform.ts';
import { copyArguments } from './copy-arguments/transform.ts';
import { copyInputs } from './copy-inputs/transform.ts';
import { copyReturns } from './copy-returns/transform.ts';
import { copyingMethods } from './copying-methods/transform.ts';
import { freezeConstants } from './freeze-constants/transform.ts';
import { freezeInstances } from './freeze-instances/transform.ts';
import { paramReassign } from './param-reassign/transform.ts';
import { privateFields } from './private-fields/transform.ts';
import { readonlyFields } from './readonly-fields/transform.ts';
import { readonlyParams } from './readonly-params/transform.ts';
import { readonlyTypes } from './readonly-types/transform.ts';
import type { Transform } from './shared/transform.ts';

/** In the order in which they are listed. Where two insert at one offset, the earlier turn comes first: `private readonly`. */
const REGISTRY = [
  { ...paramReassign, turn: 1 },
  { ...readonlyFields, turn: 4 },
  { ...copyReturns, turn: 6 },
  { ...freezeConstants, turn: 8 },
  { ...constLocals, turn: 2 },
  { ...copyInputs, turn: 7 },
  { ...readonlyParams, turn: 5 },
  { ...privateFields, turn: 3 },
  { ...freezeInstances, turn: 9 },
  { ...readonlyTypes, turn: 10 },
  { ...copyingMethods, turn: -2 },
  { ...collectLoops, turn: -1 },
  { ...copyArguments, turn: 0 },
];

export type RegisteredTransform = Transform<(typeof REGISTRY)[number]['name']> & { readonly turn: number };

export const TRANSFORMS: readonly RegisteredTransform[] = REGISTRY;
