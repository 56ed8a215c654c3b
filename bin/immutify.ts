#!/usr/bin/env node
import { launch } from '../src/cli/launch.ts';

process.exitCode = await launch(process.argv.slice(2));
// Once all output is written, there is no reason to wait for Node to take its heap apart.
process.once('beforeExit', () => process.exit());
