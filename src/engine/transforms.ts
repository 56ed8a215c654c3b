import { TRANSFORMS } from '../../transforms/registry.ts';
import { TRANSFORM_NAMES, type TransformName } from '../model/report.ts';

export interface TransformInfo {
  readonly name: TransformName;
  readonly summary: string;
  readonly isDefault: boolean;
}

export function listTransforms(): TransformInfo[] {
  const position = ({ name }: TransformInfo): number => TRANSFORM_NAMES.indexOf(name);
  const all = TRANSFORMS.map(({ name, summary, isOptIn }) => ({ name, summary, isDefault: !isOptIn }));
  return all.toSorted((left, right) => position(left) - position(right));
}
