#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { launch } from '../src/cli/launch.ts';

// A run is short, its code is varied, and most of what it allocates lives on. With less inlining, Node 20 has
// optimised code ready sooner, and with a young generation that grows at once, it collects less often.
if (process.versions.node.startsWith('20.'))
  setFlagsFromString(
    '--interrupt-budget=132000 --max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=200 --semi-space-growth-factor=16',
  );

process.exitCode = await launch(process.argv.slice(2));
// Once all output is written, there is no reason to wait for Node to take its heap apart.
process.once('beforeExit', () => process.exit());
