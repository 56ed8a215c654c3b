import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { inlineEnums } from './inline-enums.mjs';

/** Joins the built command and its libraries into the one file that src/cli/launch.ts runs. */
export async function bundleCommand(root) {
  const outfile = path.join(root, 'dist/src/cli/bundle.cjs');
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['dist/src/cli/main.js'],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    // jsonc-parser's `main` loads its parts in a way that a bundler cannot follow.
    mainFields: ['module', 'main'],
    // Parsers that jscodeshift and recast load only when asked to parse, which immutify never does.
    external: ['flow-parser', 'esprima'],
    alias: { 'string-width': './scripts/text-length.mjs' },
    plugins: [inlineEnums],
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
