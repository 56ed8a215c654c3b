// skips ORDER: mutated
const ORDER = [3, 1];
const heir = Object.create(Object.create(ORDER));
heir.sort();
export {};
