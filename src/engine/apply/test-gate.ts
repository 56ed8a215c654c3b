import { ImmutifyError } from '../../model/errors.ts';
import { type Complaint, complaintsIn, newComplaints } from '../../project/checks/complaints.ts';
import { type TestResult, runTestCommand } from '../../project/checks/run.ts';
import type { Repository } from '../../project/repository/repository.ts';
import type { Transaction } from '../../project/writing/transaction.ts';
import { type Change, type Proposals, type Skip, skipsOf } from '../changes.ts';
import type { Renderer } from '../report/render.ts';
import { verifyAgain } from '../verify/again.ts';
import { Suspects } from './suspects.ts';

export interface GateCommand {
  readonly command: string;
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Builds whose output it may run. */
  readonly needs?: readonly Gate[];
}

export interface Workbench {
  readonly repository: Repository;
  readonly renderer: Renderer;
  readonly transaction: Transaction;
}

interface Trial {
  readonly passed: boolean;
  readonly complaints: readonly Complaint[];
}

/** A command that may veto changes. If it failed before any, only what it newly complains of counts. */
export class Gate {
  readonly #workbench: Workbench;
  readonly #known: readonly Complaint[];
  #latest: readonly Change[] = [];

  private constructor(
    readonly command: GateCommand,
    readonly before: TestResult,
    workbench: Workbench,
  ) {
    this.#workbench = workbench;
    this.#known = complaintsIn(before.output);
  }

  static async open(command: GateCommand, workbench: Workbench): Promise<Gate> {
    return new Gate(command, await runWith(workbench, command, []), workbench);
  }

  /** The changes that make it fail, each with its complaint if that is known. */
  async findGuilty(changes: readonly Change[]): Promise<ReadonlyMap<Change, string | undefined>> {
    const guilty = new Map<Change, string | undefined>();
    const rest = (): readonly Change[] => changes.filter((change) => !guilty.has(change));
    for (let trial = await this.#try(changes); !trial.passed;) {
      const suspects = new Suspects(this.#workbench.repository, rest(), await this.#workbench.renderer.render(rest()));
      const leads = trial.complaints.map((complaint) => ({
        complaint,
        changes: suspects.of(complaint, this.command.cwd),
      }));
      const named = new Set(leads.flatMap((lead) => lead.changes));
      const unnamed = rest().filter((change) => !named.has(change));
      const isAmongNamed = named.size > 0 && (await this.#try(unnamed)).passed;
      const direct = leads.filter((lead) => isAmongNamed && !lead.complaint.isFrame && lead.changes.length === 1);
      for (const lead of direct) for (const change of lead.changes) guilty.set(change, lead.complaint.text);
      if (direct.length === 0) {
        const kept = await (isAmongNamed ? this.#sift(unnamed, [...named]) : this.#sift([], rest()));
        if (kept.length === rest().length)
          throw new ImmutifyError(
            `The test command both passes and fails with the same changes: ${this.command.command}`,
          );
        for (const change of rest()) if (!kept.includes(change)) guilty.set(change, undefined);
      }
      if (direct.length === 0 || rest().length === unnamed.length) break;
      trial = await this.#try(rest());
    }
    return guilty;
  }

  /** It passes with `kept` and fails once `suspects` are added. Gives `kept` and the innocent suspects. */
  async #sift(kept: readonly Change[], suspects: readonly Change[]): Promise<readonly Change[]> {
    if (suspects.length === 1) return kept;
    const middle = suspects.length >>> 1;
    let passing = kept;
    for (const half of [suspects.slice(0, middle), suspects.slice(middle)]) {
      const { passed } = await this.#try([...passing, ...half]);
      passing = passed ? [...passing, ...half] : await this.#sift(passing, half);
    }
    return passing;
  }

  /** Runs it again unless it last ran with these changes, so that what it leaves on disk is made from them. */
  async catchUp(changes: readonly Change[]): Promise<void> {
    const isCurrent =
      changes.length === this.#latest.length && changes.every((change, index) => change === this.#latest[index]);
    if (!isCurrent) await this.#run(changes);
  }

  async #run(changes: readonly Change[]): Promise<TestResult> {
    for (const build of this.command.needs ?? []) await build.catchUp(changes);
    this.#latest = changes;
    return runWith(this.#workbench, this.command, changes);
  }

  async #try(changes: readonly Change[]): Promise<Trial> {
    if (changes.length === 0) return { passed: true, complaints: [] };
    const { passed, output } = await this.#run(changes);
    const complaints = passed ? [] : newComplaints(this.#known, complaintsIn(output));
    return { passed: passed || (!this.before.passed && complaints.length === 0), complaints };
  }
}

/** Keeps the changes that every gate lets through. */
export async function keepPassing(
  gates: readonly Gate[],
  repository: Repository,
  candidates: readonly Change[],
): Promise<Proposals> {
  let changes = candidates;
  let skips: readonly Skip[] = [];
  const pending = new Set(gates);
  for (const gate of pending) {
    pending.delete(gate);
    const guilty = await gate.findGuilty(changes);
    if (guilty.size === 0) continue;
    // Without the guilty changes, some of the others may no longer compile.
    const verified = await verifyAgain(
      repository,
      changes.filter((change) => !guilty.has(change)),
    );
    const vetoed = [...guilty].flatMap(([change, complaint]) =>
      skipsOf(change, (at) => ({
        reason: 'test-failure',
        at,
        detail: `${gate.command.command}: ${complaint ?? 'it passes without.'}`,
      })),
    );
    skips = [...skips, ...vetoed, ...verified.skips];
    changes = verified.changes;
    // What passed the earlier gates was another set of changes.
    for (const other of gates) if (other !== gate || verified.skips.length > 0) pending.add(other);
  }
  return { changes, skips };
}

async function runWith(
  { renderer, transaction }: Workbench,
  { command, cwd, env }: GateCommand,
  changes: readonly Change[],
): Promise<TestResult> {
  await transaction.writeState(await renderer.bytes(changes));
  return runTestCommand(command, cwd, transaction.signal, env);
}
