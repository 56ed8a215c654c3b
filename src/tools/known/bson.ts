import type { Tool } from '../tool.ts';

const READERS = { consults: 'deserialize serialize calculateObjectSize' } as const;

export const bson: Tool = { packages: ['bson'], can: [], readers: { bson: READERS, 'bson.BSON': READERS } };
