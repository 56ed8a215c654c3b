// These are large CommonJS libraries. `require` loads them on first use, and without the scan that `import` adds.
const babel = (): typeof import('@babel/parser') => require('@babel/parser');
const jscodeshift = (): typeof import('jscodeshift') => require('jscodeshift');
const recast = (): typeof import('recast') => require('recast');

export = { babel, jscodeshift, recast };
