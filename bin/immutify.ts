#!/usr/bin/env node
import { main } from '../src/cli/main.ts';

process.exitCode = await main(process.argv.slice(2));
// Once all output is written, there is no reason to wait for Node to take its heap apart.
process.once('beforeExit', () => process.exit());
