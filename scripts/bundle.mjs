import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { inlineEnums } from './inline-enums.mjs';
import { inlineGuards } from './inline-guards.mjs';

/** Joins the built command and its libraries into the two files that src/cli/launch.ts runs. */
export async function bundleCommand(root) {
  const { SYNTAX_LIBRARIES } = await import('../dist/src/cli/bundles.js');
  const loaders = SYNTAX_LIBRARIES.map((id) => `'${id}': () => require('${id}')`);
  await bundle(root, 'bundle.cjs', {
    entryPoints: ['dist/src/cli/main.js'],
    // The resolver loads a native addon from beside itself.
    external: [...SYNTAX_LIBRARIES, 'oxc-resolver'],
  });
  await bundle(root, 'syntax.cjs', {
    stdin: { contents: `module.exports = { ${loaders.join(', ')} };`, resolveDir: root },
    // Parsers that jscodeshift and recast load only when asked to parse, which immutify never does.
    external: ['flow-parser', 'esprima'],
  });
}

async function bundle(root, name, input) {
  const outfile = path.join(root, 'dist/src/cli', name);
  const { metafile } = await build({
    ...input,
    absWorkingDir: root,
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    // jsonc-parser's `main` loads its parts in a way that a bundler cannot follow.
    mainFields: ['module', 'main'],
    alias: {
      'string-width': './scripts/text-length.mjs',
      // Its ES module would load a second picomatch from disk.
      fdir: createRequire(import.meta.resolve('tinyglobby')).resolve('fdir'),
    },
    plugins: [inlineEnums, inlineGuards(path.join(root, 'dist'))],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (module, require, __filename, __dirname, bundleUrl) {'use strict';" },
    footer: { js: '})' },
    // Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    logLevel: 'error',
    metafile: true,
  });
  fs.writeFileSync(outfile, asAscii(fs.readFileSync(outfile, 'utf8')));
  fs.writeFileSync(`${outfile}.LICENSES.txt`, licencesOf(root, Object.keys(metafile.inputs)));
}

/** The bundle is read as Latin-1, which is quickest, and esbuild does not escape wide characters everywhere. */
function asAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function licencesOf(root, inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].map((folder) => {
    const read = (file) => fs.readFileSync(path.join(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const files = fs.readdirSync(path.join(root, folder)).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n');
  });
  return notices.toSorted((left, right) => left.localeCompare(right, 'en')).join(`\n\n${'-'.repeat(80)}\n\n`);
}
