export const METHODS = /* @__PURE__ */ Object.freeze(['get', 'put']);
export const TABLE = /* @__PURE__ */ Object.freeze({ rows: /* @__PURE__ */ Object.freeze([1]) });
export const STARTED = Object.freeze([Date.now()]);
