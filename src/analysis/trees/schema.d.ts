// scripts/tree-schema.mjs writes the values during the build, from the pinned compiler.

/** By syntax kind: the properties that can hold a child, in the order of the children. */
export const CHILD_NAMES: readonly (readonly string[])[];
/** By syntax kind. */
export const MODIFIER_FLAGS: readonly number[];
/** Every property that some node of the compiler's client has. */
export const PROPERTY_NAMES: readonly string[];
