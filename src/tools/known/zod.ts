import type { Tool } from '../tool.ts';

const ENUMS = { enumerates: 'enum nativeEnum' };

export const zod: Tool = {
  packages: ['zod'],
  can: [],
  readers: { zod: ENUMS, 'zod.z': ENUMS, 'zod/v4': ENUMS, 'zod/v4.z': ENUMS },
};
