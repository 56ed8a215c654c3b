// skips exports: redeclared
// skips tag: used-before-assignment
// skips later: used-before-assignment
// skips word: shared-across-iterations
// skips message: escapes-block
// skips only: unsupported-syntax
// skips port: used-before-assignment
// skips inTry: late-assignment
// skips mockRead: used-before-assignment
var exports = (module.exports = {});
exports.early = () => { const shown = show(); var tag = 'v1'; function show() { return tag; } return shown; };
exports.coerced = () => { const box = { valueOf: () => later }; const n = +box; var later = 1; return n; };
exports.shared = (out) => { for (var word of ['a', 'b']) out.push(() => word); };
exports.leaks = (ok) => { if (ok) { var message = 'hi'; } return message; };
exports.unbraced = (ok) => { if (ok) var only = 1; };
exports.readFirst = () => { let port; console.log(port); port = 80; return port; };
exports.conditional = (ok) => { let inTry; if (ok) inTry = 1; return inTry; };
var mockRead = jest.fn();
jest.mock('fs', () => ({ read: mockRead }));
