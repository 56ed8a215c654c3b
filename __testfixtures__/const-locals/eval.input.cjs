// skips seen: dynamic-scope
exports.evaluated = () => { let seen = 1; eval('seen++'); return seen; };
