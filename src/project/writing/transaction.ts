import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import writeFileAtomic from 'write-file-atomic';
import { ImmutifyError, Interrupted, STOP_SIGNALS, type StopSignal, messageOf } from '../../model/errors.ts';

/** Writes files so that they can all be put back, and never over an edit that someone else made meanwhile. */
export class Transaction {
  readonly #interruption = new AbortController();
  /** What to put back. */
  readonly #originals: Map<string, Buffer>;
  readonly #written = new Map<string, Buffer>();

  #commits = 0;

  private constructor(originals: ReadonlyMap<string, Buffer>) {
    this.#originals = new Map(originals);
  }

  /** If `work` throws, or the process is told to stop, every file gets its bytes from `originals` back. */
  static async run<Result>(
    originals: ReadonlyMap<string, Buffer>,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const transaction = new Transaction(originals);
    const interrupt = (signal: StopSignal): void => transaction.#interruption.abort(new Interrupted(signal));
    for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
    try {
      const result = await work(transaction);
      await transaction.#pause();
      return result;
    } catch (error) {
      // A signal also reaches child processes, whose failure is then only its echo.
      await setImmediate();
      const { aborted, reason } = transaction.signal;
      throw transaction.#rollBack(aborted ? reason : error);
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
    }
  }

  get signal(): AbortSignal {
    return this.#interruption.signal;
  }

  /** Makes the disk hold `contents`, and the original of every other file. */
  async writeState(contents: ReadonlyMap<string, Buffer>): Promise<void> {
    const wanted = [...this.#originals].map(([file, original]) => ({ file, bytes: contents.get(file) ?? original }));
    const pending = wanted.filter(({ file, bytes }) => !bytes.equals(this.#expected(file)));
    for (const { file } of pending) this.#checkWritable(file);
    for (const { file, bytes } of pending) {
      await this.#pause();
      this.#checkWritable(file);
      write(file, bytes);
      this.#written.set(file, bytes);
    }
  }

  /** What is on disk now stays, even if a later step fails. A git hook may have reformatted it. */ keep(): void {
    for (const file of this.#written.keys()) this.#originals.set(file, fs.readFileSync(file));
    this.#written.clear();
    this.#commits++;
  }

  /** Lets a pending signal be handled. */
  async #pause(): Promise<void> {
    await setImmediate();
    this.signal.throwIfAborted();
  }

  #expected(file: string): Buffer {
    return this.#written.get(file) ?? this.#originals.get(file) ?? Buffer.alloc(0);
  }

  #isAsExpected(file: string): boolean {
    return fs.existsSync(file) && fs.readFileSync(file).equals(this.#expected(file));
  }

  #checkWritable(file: string): void {
    if (!this.#isAsExpected(file)) throw new ImmutifyError(`${file} changed after it was read. Run the command again.`);
    // An atomic write replaces the file, so it would get past the file's own permissions.
    if ((fs.statSync(file).mode & 0o222) === 0) throw new ImmutifyError(`${file} cannot be written: it is read-only.`);
  }

  #rollBack(cause: unknown): unknown {
    const failures = [...this.#written.keys()].flatMap((file) => {
      try {
        if (!this.#isAsExpected(file))
          return [`${file} was edited meanwhile, perhaps by a hook, and is left as it is, with its migrated text.`];
        write(file, this.#originals.get(file) ?? this.#expected(file));
        return [];
      } catch (error) {
        return [`${messageOf(error)} It keeps its migrated text.`];
      }
    });
    if (!(cause instanceof ImmutifyError) || this.#written.size + this.#commits === 0) return cause;
    const since = this.#commits > 0 ? 'the last commit' : 'the start';
    const restored =
      failures.length === 0
        ? `The files written since ${since} were restored.`
        : `Of the ${this.#written.size} written since ${since}, ${this.#written.size - failures.length} were restored.`;
    const commits =
      this.#commits === 0
        ? 'Nothing was committed.'
        : `${this.#commits} ${this.#commits === 1 ? 'commit was made, and stays' : 'commits were made, and stay'}.`;
    cause.message = [cause.message, `${restored} ${commits}`, ...failures].join('\n');
    return cause;
  }
}

function write(file: string, bytes: Buffer): void {
  try {
    // The library makes one write call and ignores a short one, as on a full disk. Filling its file first makes that fail.
    writeFileAtomic.sync(file, bytes, { tmpfileCreated: (temporary) => fs.writeFileSync(temporary, bytes) });
  } catch (error) {
    throw new ImmutifyError(`${file} cannot be written: ${messageOf(error).replace(/, \w+(?: '.*)?$/s, '')}.`);
  }
}
