import path = require('node:path');

// CommonJS on purpose: stock jscodeshift compiles a transform's imports with Babel, which breaks `import.meta`.
export = path.join(__dirname, '../../bin/stock-planner.js');
