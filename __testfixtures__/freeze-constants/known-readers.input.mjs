// skips queue: mutated
import { spawnSync } from 'node:child_process';
const labelled = (label, value) => ({ label, value });
const COLOURS = ['red'];
const queue = ['job'];
labelled('queue', queue).value.push('next');
const ARGUMENTS = ['--version'];
const OPTIONS = { env: { A: '1' } };
console.log(labelled('colours', COLOURS).value.length, spawnSync('node', ARGUMENTS, OPTIONS));
