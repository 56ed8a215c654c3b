import { spawn } from 'node:child_process';

/**
 * Kills a process, or with a negative id its group, if this one dies before calling the result. No handler runs on
 * SIGKILL, so a shell waits for its input to close. Windows ends a process's children by itself.
 */
export function killWhenOrphaned(pid: number): () => void {
  if (process.platform === 'win32') return () => undefined;
  const watchdog = spawn('/bin/sh', ['-c', 'read -r line; kill -9 "$1"', 'immutify-watchdog', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // A system without a shell does without.
  watchdog.on('error', () => undefined);
  return () => {
    watchdog.kill('SIGKILL');
    watchdog.stdin.destroy();
  };
}
