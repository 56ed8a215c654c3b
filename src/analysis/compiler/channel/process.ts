import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import type { APIRequest } from 'typescript/proto';
import { API } from 'typescript/sync';
import { ImmutifyError } from '../../../model/errors.ts';
import { killWhenOrphaned } from '../../../project/checks/watchdog.ts';
import { objectIn } from '../../../project/files/json.ts';
import { absolute, parentOf } from '../../../project/files/paths.ts';
import { Connection, type Request } from './connection.ts';

type Call = Iterator<APIRequest, unknown>;

export interface CompilerProcess {
  readonly api: API;
  /**
   * Starts calls early, given their `gen` forms. Making the same call later takes the answer. The result tells
   * whether that would need no waiting.
   */
  readonly ahead: (...calls: readonly Call[]) => () => boolean;
  /** Does some work while the compiler answers the next call. */
  readonly duringNextCall: (work: () => void) => void;
  readonly stop: () => void;
}

/** By how many percent the compiler's heap may grow before it collects garbage, for a batch of so many characters. */
function heapGrowthFor(size: number): number {
  return size < 15_000_000 ? 300 : 25;
}

export function startCompiler(cwd: string, size: number): CompilerProcess {
  const tsserverPath = findExecutable();
  // Node cannot block on a child's pipes there, so the compiler's own client is used, and nothing starts early.
  if (process.platform === 'win32') {
    const api = new API({ cwd, tsserverPath });
    return { api, ahead: () => () => false, duringNextCall: (work) => work(), stop: () => api.close() };
  }

  const isCaseSensitive = !fs.existsSync(tsserverPath.toUpperCase());
  const child = spawn(
    tsserverPath,
    ['--api', '--async', '--cwd', cwd, `--useCaseSensitiveFileNames=${isCaseSensitive}`],
    {
      stdio: ['pipe', 'pipe', 'inherit'],
      // The compiler is written in Go, and collects garbage less often when told how much memory it may use.
      env: { GOGC: String(heapGrowthFor(size)), GOMEMLIMIT: '1400MiB', ...process.env },
    },
  ).on('error', () => undefined);
  if (child.pid === undefined) throw new ImmutifyError(`${tsserverPath}: the TypeScript compiler cannot be started.`);
  // A busy compiler does not notice that its input has closed.
  const stopWatching = killWhenOrphaned(child.pid);
  const descriptors = { input: blockingDescriptorOf(child.stdout), output: blockingDescriptorOf(child.stdin) };
  const transport = new Connection(descriptors, () => {
    stopWatching();
    child.kill('SIGKILL');
    for (const pipe of [child.stdin, child.stdout]) pipe.destroy();
  });
  return {
    api: new API({ transport }),
    stop: () => transport.close(),
    ahead: (...calls) => transport.sendAhead(calls.flatMap(firstRequestOf)),
    duringNextCall: (work) => transport.duringNextRequest(work),
  };
}

/** None, if the client has the answer already. */
function firstRequestOf(call: Call): readonly Request[] {
  const step = call.next();
  return step.done ? [] : [{ method: step.value.method, payload: JSON.stringify(step.value.params) }];
}

function findExecutable(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  try {
    const typescript = createRequire(import.meta.url).resolve('typescript/package.json');
    const folder = parentOf(absolute(createRequire(typescript).resolve(`${name}/package.json`)));
    return absolute(folder, process.platform === 'win32' ? 'lib/tsc.exe' : 'lib/tsc');
  } catch {
    throw new ImmutifyError(
      `The TypeScript compiler, ${name}, is not installed. Install immutify with its optional dependencies.`,
    );
  }
}

/** Node has no public way to wait on a child's pipe. The compiler's own client uses this handle too. */
function blockingDescriptorOf(pipe: object): number {
  const handle = objectIn(objectIn(pipe)['_handle']);
  const { fd, setBlocking } = handle;
  if (typeof fd !== 'number' || typeof setBlocking !== 'function')
    throw new ImmutifyError("This runtime gives no access to a child process's pipes. Run immutify with Node.");
  setBlocking.call(handle, true);
  return fd;
}
