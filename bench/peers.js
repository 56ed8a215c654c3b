import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { measure, median, printTable } from './measure.js';
import { immutify, install, layOutPackage, repositoryRoot, writeFiles } from './workspace.js';

const corpus = JSON.parse(fs.readFileSync(new URL('corpus.json', import.meta.url), 'utf8'));
const LINT_RULES = ['prefer-const', 'no-var', 'no-param-reassign'];
const errors = (names) => Object.fromEntries(names.map((name) => [name, 'error']));

function toolsIn(peers) {
  const bin = (name) => path.join(peers, 'node_modules/.bin', name);
  const typescriptEslint = pathToFileURL(path.join(peers, 'node_modules/typescript-eslint/dist/index.js')).href;
  return [
    {
      name: 'immutify',
      command: [...immutify, '--public-api', '--format', 'json', 'src'],
      changes: ({ stdout }) => JSON.parse(stdout).summary.changed,
    },
    {
      name: 'ESLint',
      files: {
        'eslint.config.mjs': `import ts from '${typescriptEslint}';
          export default [{ files: ['**/*.ts'], linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: 'off' },
            languageOptions: { parser: ts.parser, parserOptions: { projectService: true } }, plugins: { ts: ts.plugin },
            rules: ${JSON.stringify(errors([...LINT_RULES, 'ts/prefer-readonly']))} }];`,
      },
      command: [bin('eslint'), '--fix-dry-run', '--format', 'json', 'src'],
      // A dry run reports only what is left, so the fixes are counted in a run without it.
      counting: [bin('eslint'), '--format', 'json', 'src'],
      changes: ({ stdout }) => JSON.parse(stdout).reduce((total, file) => total + file.fixableErrorCount, 0),
    },
    {
      name: 'oxlint',
      files: {
        '.oxlintrc.json': {
          categories: { correctness: 'off' },
          rules: errors([...LINT_RULES, 'typescript/prefer-readonly']),
        },
      },
      command: [
        'env',
        `OXLINT_TSGOLINT_PATH=${bin('tsgolint')}`,
        bin('oxlint'),
        '--type-aware',
        '--format',
        'json',
        'src',
      ],
      changes: ({ stdout }) =>
        JSON.parse(stdout).diagnostics.filter(({ code }) => /prefer-(?:const|readonly)|no-var/.test(code)).length,
    },
    {
      name: 'Biome',
      files: {
        'biome.json': {
          linter: {
            rules: {
              recommended: false,
              suspicious: { noVar: 'error' },
              style: {
                useConst: 'error',
                noParameterAssign: 'error',
                useReadonlyClassProperties: { level: 'error', options: { checkAllProperties: true } },
              },
            },
          },
        },
      },
      command: [bin('biome'), 'lint', '--reporter=github', '--max-diagnostics=none', 'src'],
      changes: ({ stdout }) =>
        stdout.match(/title=lint\/\w+\/(?:useConst|useReadonlyClassProperties|noVar)/g)?.length ?? 0,
    },
    {
      name: 'tsc',
      command: [process.execPath, path.join(repositoryRoot, 'node_modules/typescript/bin/tsc'), '-p', '.'],
      changes: () => 0,
    },
  ];
}

/** Runs a tool with its config files in place, and only those. */
async function runTool(tool, project, { command = tool.command, withMemory = false } = {}) {
  writeFiles(project, tool.files ?? {});
  const result = await measure(command, project, { withMemory });
  for (const file of Object.keys(tool.files ?? {})) fs.rmSync(path.join(project, file));
  if (result.stdout === '' && result.code !== 0)
    throw new Error(`${tool.name} failed in ${project}:\n${result.stderr}`);
  return result;
}

/** A first run gives each tool's memory and changes. Then they take turns, so that a slow spell falls on all of them. */
async function measureTools(tools, project, runs) {
  const rows = [];
  for (const tool of tools) {
    const first = await runTool(tool, project, { withMemory: true });
    const counted = tool.counting ? await runTool(tool, project, { command: tool.counting }) : first;
    rows.push({ tool, megabytes: first.megabytes, changes: tool.changes(counted), times: [] });
  }
  for (let run = 0; run < runs; run++) {
    for (const { tool, times } of rows) times.push((await runTool(tool, project)).seconds);
  }
  return rows;
}

export async function compareWithPeers(runs) {
  const tools = toolsIn(install('peers', corpus.peers));
  for (const [name, description] of Object.entries(corpus.packages)) {
    const rows = await measureTools(tools, layOutPackage(name, description), runs);
    const [own] = rows;
    console.log(`${description.spec}, median of ${runs}\n`);
    printTable(
      ['Tool', 'Time', 'Range', 'Time ÷ immutify', 'Peak memory', 'Memory ÷ immutify', 'Changes'],
      rows.map(({ tool, times, megabytes, changes }) => [
        tool.name,
        `${median(times).toFixed(2)} s`,
        `${Math.min(...times).toFixed(2)}–${Math.max(...times).toFixed(2)} s`,
        `${(median(times) / median(own.times)).toFixed(2)}×`,
        `${Math.round(megabytes)} MB`,
        `${(megabytes / own.megabytes).toFixed(2)}×`,
        changes,
      ]),
    );
  }
}
