import { ImmutifyError } from '../../model/errors.ts';
import { type FoundCheck, findChecks } from '../../project/checks/find.ts';
import { scriptEnvironment } from '../../project/checks/run.ts';
import { relative } from '../../project/files/paths.ts';
import type { MigrateOptions } from '../options.ts';
import type { Check } from '../report/types.ts';
import type { Scope } from '../scope/scope.ts';
import { Gate, type Workbench } from './test-gate.ts';

const SHOWN_OUTPUT = 4000;

/** The user's own test command, which must pass before any change. */
export async function openTestGate(
  { config, cwd }: Scope,
  { test }: MigrateOptions,
  workbench: Workbench,
): Promise<readonly Gate[]> {
  const command = test ?? config.test;
  if (!command) return [];
  const gate = await Gate.open({ command, cwd: test === undefined ? config.folder : cwd }, workbench);
  if (gate.before.passed) return [gate];
  const message = `The test command fails before any change, so nothing was written: ${command}`;
  throw new ImmutifyError([message, gate.before.output.slice(-SHOWN_OUTPUT).trimEnd()].filter(Boolean).join('\n'));
}

/** The project's own scripts, which may fail before any change. */
export async function openCheckGates(
  { repository, cwd, config }: Scope,
  { onNotice, test }: MigrateOptions,
  workbench: Workbench,
  changed: readonly string[],
): Promise<{ readonly gates: readonly Gate[]; readonly builds: readonly Gate[]; readonly checks: readonly Check[] }> {
  const found = findChecks(repository.packages, changed);
  const where = (folder: string): string => (folder === cwd ? '' : ` in ${relative(cwd, folder)}`);
  if (found.length === 0) onNotice?.('--verify found no type-check, lint, build or test script to run.');
  else if (!(test ?? config.test) && !found.some(({ kind }) => kind === 'test'))
    onNotice?.('--verify found no test script. Name one with --test.');
  const announce = ({ kind, script, folder, command }: FoundCheck): void =>
    onNotice?.(
      command
        ? `Will run (${kind})${where(folder)}: ${command}`
        : `Will not run "${script}"${where(folder)}: it fixes files or watches.`,
    );
  found.forEach(announce);
  const gates: Gate[] = [];
  const builds: Gate[] = [];
  const checks: Check[] = [];
  for (const { kind, script, folder, command, parts } of found) {
    const needs = kind === 'test' ? builds : [];
    const gate = command
      ? await Gate.open({ command, cwd: folder, env: scriptEnvironment(folder), needs }, workbench)
      : undefined;
    if (gate) gates.push(gate);
    if (gate && kind === 'build') builds.push(gate);
    if (gate && !gate.before.passed) {
      onNotice?.(`"${script}"${where(folder)} fails before any change, so only its new diagnostics count.`);
      parts.forEach(announce);
      found.push(...parts);
    }
    const status = gate?.before.passed ? 'passed' : 'failed-before';
    checks.push({
      kind,
      script,
      folder: relative(cwd, folder) || '.',
      ...(command && { command }),
      status: gate ? status : 'not-run',
    });
  }
  return { gates, builds, checks };
}
