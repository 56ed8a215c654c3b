import os from 'node:os';
import { ImmutifyError, Interrupted } from '../model/errors.ts';
import { didYouMean } from '../model/suggest.ts';
import type { Command } from './arguments.ts';
import { helpText } from './commands/help.ts';
import { version } from './installation.ts';
import { printable, table } from './terminal.ts';

/** Runs the command line. The engine is loaded only by the commands that need it. */
export async function main(argv: readonly string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', onOutputError);
  try {
    const isHelp = argv.length === 1 && (argv[0] === '--help' || argv[0] === '-h');
    const command: Command = isHelp ? { name: 'help' } : (await import('./arguments.ts')).parseCommand(argv);
    return await run(command, argv);
  } catch (error) {
    process.stderr.write(`immutify: ${await describe(error)}\n`);
    return error instanceof Interrupted ? 128 + os.constants.signals[error.signal] : 2;
  }
}

async function run(command: Command, argv: readonly string[]): Promise<number> {
  if (command.name === 'migrate') return (await import('./commands/migrate.ts')).runMigration(command, argv);
  if (command.name === 'audit') return (await import('./commands/audit.ts')).runAudit(command);
  const printers = { help: helpText, version, completion, list: transformList };
  process.stdout.write(`${await printers[command.name]()}\n`);
  return 0;
}

async function completion(): Promise<string> {
  return (await import('./commands/completion.ts')).completionScript();
}

async function transformList(): Promise<string> {
  const transforms = (await import('../engine/report/transforms.ts')).listTransforms();
  return table(
    transforms.map(({ name, isDefault, summary }) => [name, isDefault ? 'default' : 'opt-in', summary]),
  ).join('\n');
}

/** A path that does not exist may be a mistyped command, or a transform without its flag. */
async function commandSuggestion(word: string): Promise<string> {
  const { TRANSFORM_NAMES } = await import('../../transforms/names.ts');
  return didYouMean(word, ['list', 'audit', 'completion', ...TRANSFORM_NAMES]).replace(
    /"(\w+-\w+)"/,
    '"--transform $1"',
  );
}

async function describe(error: unknown): Promise<string> {
  if (!(error instanceof ImmutifyError))
    return `unexpected failure. Please report it.\n${error instanceof Error ? error.stack : String(error)}`;
  const missing = /^([\w-]+): no such file or folder\.$/.exec(error.message)?.[1];
  return error.message.split('\n').map(printable).join('\n') + (missing ? await commandSuggestion(missing) : '');
}

/** A closed pipe is how `| head` says that it has enough. Any other failure loses output, and must show. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return;
  if (process.stderr.writable) process.stderr.write(`immutify: the output cannot be written: ${error.message}\n`);
  process.exit(2);
}
