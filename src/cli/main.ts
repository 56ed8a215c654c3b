import os from 'node:os';
import { ImmutifyError, Interrupted } from '../model/errors.ts';
import { type Command, commandSuggestion, parseCommand } from './arguments.ts';
import { completionScript } from './completion.ts';
import { printable, table } from './terminal.ts';

/** Runs the command line and gives its exit code. The engine is loaded only by the commands that need it. */
export async function main(argv: readonly string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', onOutputError);
  try {
    return await run(await parseCommand(argv), argv);
  } catch (error) {
    process.stderr.write(`immutify: ${describe(error)}\n`);
    return error instanceof Interrupted ? 128 + os.constants.signals[error.signal] : 2;
  }
}

async function run(command: Command, argv: readonly string[]): Promise<number> {
  if (command.name === 'migrate') return (await import('./run-migration.ts')).runMigration(command, argv);
  if (command.name === 'audit') return (await import('./run-audit.ts')).runAudit(command);
  let text = command.name === 'print' ? command.text : completionScript();
  if (command.name === 'list') {
    const transforms = (await import('../engine/transforms.ts')).listTransforms();
    text = table(
      transforms.map(({ name, isDefault, summary }) => [name, isDefault ? 'default' : 'opt-in', summary]),
    ).join('\n');
  }
  process.stdout.write(`${text}\n`);
  return 0;
}

function describe(error: unknown): string {
  if (!(error instanceof ImmutifyError))
    return `unexpected failure. Please report it.\n${error instanceof Error ? error.stack : String(error)}`;
  const missing = /^([\w-]+): no such file or folder\.$/.exec(error.message)?.[1];
  return error.message.split('\n').map(printable).join('\n') + (missing ? commandSuggestion(missing) : '');
}

/** A closed pipe is how `| head` says that it has enough. Any other failure loses output, and must show. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return;
  if (process.stderr.writable) process.stderr.write(`immutify: the output cannot be written: ${error.message}\n`);
  process.exit(2);
}
