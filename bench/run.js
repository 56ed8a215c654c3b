// Usage: npm run bench -- [peers] [scaling] [start-up] [monorepo] [freezing] [rewrites] [types] [--runs N]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { measureFreezing } from './freezing.js';
import { measureMonorepos, measureScaling, measureStartUp } from './generated.js';
import { compareWithPeers } from './peers.js';
import { compareReadonlyTypes } from './readonly-types.js';
import { measureRewrites } from './rewrites.js';

const PARTS = {
  peers: compareWithPeers,
  scaling: measureScaling,
  'start-up': measureStartUp,
  monorepo: measureMonorepos,
  freezing: measureFreezing,
  rewrites: measureRewrites,
  types: compareReadonlyTypes,
};
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});
const unknown = positionals.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);

console.log(
  `Node ${process.versions.node}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB\n`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[name](Number(values.runs));
