import { constLocals } from './const-locals.ts';
import { copyInputs } from './copy-inputs.ts';
import { copyReturns } from './copy-returns.ts';
import { freezeConstants } from './freeze-constants.ts';
import { freezeInstances } from './freeze-instances.ts';
import { paramReassign } from './param-reassign.ts';
import { privateFields } from './private-fields.ts';
import { readonlyFields } from './readonly-fields.ts';
import { readonlyParams } from './readonly-params.ts';
import type { Transform } from './shared/transform.ts';

/** Where two transforms insert at one offset, the earlier one's text comes first: `private` before `readonly`. */
export const TRANSFORMS: readonly Transform[] = [
  paramReassign,
  constLocals,
  privateFields,
  readonlyFields,
  readonlyParams,
  copyReturns,
  copyInputs,
  freezeConstants,
  freezeInstances,
];
