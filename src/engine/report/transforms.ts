import type { TransformName } from '../../../transforms/names.ts';
import { TRANSFORMS } from '../../../transforms/registry.ts';

export interface TransformInfo {
  readonly name: TransformName;
  readonly summary: string;
  readonly isDefault: boolean;
}

export function listTransforms(): TransformInfo[] {
  return TRANSFORMS.map(({ name, summary, isOptIn }) => ({ name, summary, isDefault: !isOptIn }));
}
