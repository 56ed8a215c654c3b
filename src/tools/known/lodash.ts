import type { Tool } from '../tool.ts';

/**
 * `merge`, `defaults`, `pull`, `remove`, `set` and `omit` can write to an argument or its parts, and are not here. Nor are
 * `uniqBy` and its kin, which compare what lies at any depth inside an element.
 */
const READERS = {
  inspects: 'isEqual isEmpty isArray isObject isPlainObject isNil size has includes sum mean',
  picks: 'find findLast first head last nth sample min max minBy maxBy',
  lists:
    'sortBy orderBy uniq filter reject compact difference intersection union shuffle take takeRight drop dropRight tail initial',
  projects: 'pick pickBy omitBy',
} as const;

export const lodash: Tool = {
  packages: ['lodash', 'lodash-es', 'lodash.*'],
  can: [],
  readers: { lodash: READERS, 'lodash-es': READERS },
};
