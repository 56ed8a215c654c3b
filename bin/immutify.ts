#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { launch } from '../src/cli/launch.ts';

// A run is short and its code is varied. With less inlining, Node 20 has optimised code ready sooner.
if (process.versions.node.startsWith('20.'))
  setFlagsFromString(
    '--interrupt-budget=132000 --max-inlined-bytecode-size=100 --max-inlined-bytecode-size-cumulative=200',
  );

process.exitCode = await launch(process.argv.slice(2));
