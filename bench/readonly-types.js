import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { measure, printTable } from './measure.js';
import { immutify, install, layOutPackage, repositoryRoot, writeFiles } from './workspace.js';

const corpus = JSON.parse(fs.readFileSync(new URL('corpus.json', import.meta.url), 'utf8'));
const TSC = [process.execPath, path.join(repositoryRoot, 'node_modules/typescript/bin/tsc'), '-p', '.'];

function toolsIn(peers) {
  const url = (name) => pathToFileURL(path.join(peers, 'node_modules', name)).href;
  const config = `import ts from '${url('typescript-eslint/dist/index.js')}';
    import functional from '${url('eslint-plugin-functional/lib/index.js')}';
    export default [{ files: ['**/*.ts'], linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: 'off' },
      languageOptions: { parser: ts.parser, parserOptions: { projectService: true } }, plugins: { functional },
      rules: { 'functional/prefer-readonly-type': 'error' } }];`;
  return [
    { name: 'immutify', command: [...immutify, '--write', '--public-api', '-t', 'recommended', 'src'] },
    {
      name: 'eslint-plugin-functional',
      files: { 'eslint.config.mjs': config },
      command: [path.join(peers, 'node_modules/.bin/eslint'), '--fix', 'src'],
    },
  ];
}

async function stateOf(project) {
  const names = fs
    .readdirSync(path.join(project, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'));
  const text = names.map((name) => fs.readFileSync(path.join(project, 'src', name), 'utf8')).join('\n');
  const { stdout } = await measure(TSC, project);
  return {
    marks: text.match(/\breadonly |\bReadonly(?:Array|Map|Set)\b/g)?.length ?? 0,
    errors: stdout.match(/error TS/g)?.length ?? 0,
    // After one of these, the compiler reports no type error.
    syntaxErrors: stdout.match(/error TS1\d{3}:/g)?.length ?? 0,
  };
}

/** Each tool writes to a fresh copy, which the compiler then checks. */
export async function compareReadonlyTypes() {
  const rows = [];
  for (const { name, files = {}, command } of toolsIn(install('peers', corpus.peers))) {
    const project = layOutPackage('mongodb', corpus.packages.mongodb);
    writeFiles(project, files);
    const before = await stateOf(project);
    const { seconds } = await measure(command, project);
    const after = await stateOf(project);
    const broken = after.syntaxErrors - before.syntaxErrors;
    const errors = broken > 0 ? `${broken} syntax errors` : after.errors - before.errors;
    rows.push([name, `${seconds.toFixed(1)} s`, after.marks - before.marks, errors]);
  }
  printTable(['Tool', 'Time', 'Read-only marks added', 'New compiler errors'], rows);
}
