// skips a: arguments-alias
// skips b: redeclared
// skips c: dynamic-scope
// skips d: used-in-signature
// skips e: arguments-alias
// skips f: arguments-alias
// skips done: function-name
function aliased(a) { a = 9; return arguments[0]; }
function again(b) { var b = b + 1; return b; }
function evaluated(c) { c = c * 2; return eval('c'); }
function watched(d, read = () => d) { d += 1; return read(); }
function named(done) { done = () => {}; return done.name; }
function legacy(e) { e = 2; return legacy.arguments[0]; }
const held = function (f) { f = 2; return held.arguments[0]; };
module.exports = { legacy, held, aliased, again, evaluated, watched, named };
