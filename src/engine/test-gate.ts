import { ImmutifyError } from '../model/errors.ts';
import type { Repository } from '../project/repository.ts';
import { type TestResult, runTestCommand } from '../project/test-command.ts';
import type { Transaction } from '../project/transaction.ts';
import { type Change, type Skip, skipsOf } from './changes.ts';
import { verifyAgain } from './plan.ts';
import type { Renderer } from './render.ts';
import type { Proposals } from './rounds.ts';

export interface TestGate {
  readonly command: string;
  readonly cwd: string;
  readonly repository: Repository;
  readonly renderer: Renderer;
  readonly transaction: Transaction;
}

/** Keeps the changes with which the user's tests still pass, bisecting to find the others. */
export async function keepPassing(gate: TestGate, candidates: readonly Change[]): Promise<Proposals> {
  const before = await testWith(gate, []);
  if (!before.passed)
    throw failure(`The test command fails before any change, so nothing was written: ${gate.command}`, before);

  let changes = candidates;
  let skips: readonly Skip[] = [];
  while (changes.length > 0 && !(await testWith(gate, changes)).passed) {
    const kept = await sift(gate, [], changes);
    if (kept.length === changes.length)
      throw new ImmutifyError(`The test command both passes and fails with the same changes: ${gate.command}`);
    const guilty = changes.filter((change) => !kept.includes(change));
    // Without the guilty changes, some of the others may no longer compile.
    const verified = verifyAgain(gate.repository, kept);
    skips = [
      ...skips,
      ...guilty.flatMap((change) => skipsOf(change, (at) => ({ reason: 'test-failure', at }))),
      ...verified.skips,
    ];
    changes = verified.changes;
  }
  return { changes, skips };
}

/** The tests pass with `kept` and fail once `suspects` are added. Gives `kept` and the innocent suspects. */
async function sift(gate: TestGate, kept: readonly Change[], suspects: readonly Change[]): Promise<readonly Change[]> {
  if (suspects.length === 1) return kept;
  const middle = suspects.length >>> 1;
  let passing = kept;
  for (const half of [suspects.slice(0, middle), suspects.slice(middle)]) {
    const { passed } = await testWith(gate, [...passing, ...half]);
    passing = passed ? [...passing, ...half] : await sift(gate, passing, half);
  }
  return passing;
}

async function testWith(
  { command, cwd, renderer, transaction }: TestGate,
  changes: readonly Change[],
): Promise<TestResult> {
  await transaction.writeState(await renderer.bytes(changes));
  return runTestCommand(command, cwd, transaction.signal);
}

function failure(message: string, { output }: TestResult): ImmutifyError {
  return new ImmutifyError([message, output.trimEnd()].filter(Boolean).join('\n'));
}
