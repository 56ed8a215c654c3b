import { spawn } from 'node:child_process';
import { npmRunPathEnv } from 'npm-run-path';
import { killWhenOrphaned } from './watchdog.ts';

export interface TestResult {
  readonly passed: boolean;
  /** What it printed, or the end of that. */
  readonly output: string;
}

const KEPT_OUTPUT = 20_000_000;

/** What a package's script expects, and what tells test runners to run once. */
export function scriptEnvironment(cwd: string): NodeJS.ProcessEnv {
  return { ...npmRunPathEnv({ cwd }), CI: 'true' };
}

/** Runs the user's command in a shell. Nothing that it starts outlives it. */
export function runTestCommand(
  command: string,
  cwd: string,
  signal: AbortSignal,
  env = process.env,
): Promise<TestResult> {
  signal.throwIfAborted();
  const hasGroups = process.platform !== 'win32';
  const child = spawn(command, { cwd, env, shell: true, detached: hasGroups, stdio: ['ignore', 'pipe', 'pipe'] });
  const stopWatching = child.pid ? killWhenOrphaned(-child.pid) : undefined;
  const stop = (): void => {
    stopWatching?.();
    try {
      if (hasGroups && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill();
    } catch {
      // It has already ended.
    }
  };
  let output = '';
  const collect = (chunk: string): void => {
    output += chunk;
    if (output.length > 2 * KEPT_OUTPUT) output = output.slice(-KEPT_OUTPUT);
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', collect);
  signal.addEventListener('abort', stop);
  child.on('exit', stop);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => {
      signal.removeEventListener('abort', stop);
      if (signal.aborted) reject(signal.reason);
      else resolve({ passed: code === 0, output });
    });
  });
}
