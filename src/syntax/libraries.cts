// These are large CommonJS libraries. `require` loads them on first use, and without the scan that `import` adds.
export = {
  babel: (): typeof import('@babel/parser') => require('@babel/parser'),
  jscodeshift: (): typeof import('jscodeshift') => require('jscodeshift'),
  recast: (): typeof import('recast') => require('recast'),
  preload: (): void => {
    require('@babel/parser');
    require('jscodeshift');
  },
};
