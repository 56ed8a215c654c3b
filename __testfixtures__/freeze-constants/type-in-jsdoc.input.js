// skips NAMES: unwritable-type
/** @type {string[]} */
export const NAMES = ['a'];
