import { spawn } from 'node:child_process';
import fs from 'node:fs';

const SAMPLE_MILLISECONDS = 25;

/** The resident memory of a process and all its descendants, in MB. It reads /proc, so elsewhere it is 0. */
function treeMemory(pid) {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '));
    return children.filter(Boolean).reduce((total, child) => total + treeMemory(child), own);
  } catch {
    return 0;
  }
}

/**
 * Runs one whole process, and gives its wall time and what it printed, and its peak memory if asked. Sampling that
 * takes a twentieth of a core, which slows a tool that uses every core, and not one that leaves a core free.
 */
export function measure([command, ...args], cwd, { withMemory = false } = {}) {
  const start = performance.now();
  const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr] = [[], []];
  child.stdout.on('data', (chunk) => stdout.push(chunk));
  child.stderr.on('data', (chunk) => stderr.push(chunk));
  let megabytes = 0;
  const sample = () => (megabytes = Math.max(megabytes, treeMemory(child.pid)));
  const sampler = withMemory ? setInterval(sample, SAMPLE_MILLISECONDS) : undefined;
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => {
      clearInterval(sampler);
      const seconds = (performance.now() - start) / 1000;
      resolve({
        seconds,
        megabytes,
        code,
        stdout: String(Buffer.concat(stdout)),
        stderr: String(Buffer.concat(stderr)),
      });
    });
  });
}

export function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export function printTable(header, rows) {
  console.log([header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n'), '\n');
}
