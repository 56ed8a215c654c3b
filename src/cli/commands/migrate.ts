import { type MigrateResult, migrate } from '../../engine/migrate.ts';
import type { MigrateOptions } from '../../engine/options.ts';
import { ImmutifyError } from '../../model/errors.ts';
import { listed } from '../arguments.ts';
import { formatPatch, readableDiff } from '../formats/diff.ts';
import { explanationLines, faultLines, summaryLines } from '../formats/summary.ts';
import type { Flags, Format } from '../options.ts';
import { ProgressBar, colorsFor, printable } from '../terminal.ts';

interface Migration {
  readonly paths: readonly string[];
  readonly flags: Flags;
  readonly format: Format | undefined;
}

export async function runMigration({ paths, flags, format }: Migration, argv: readonly string[]): Promise<number> {
  if (flags.interactive && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new ImmutifyError(
      '--interactive needs a terminal. Without one, review the diff of a dry run, or use --format html.',
    );
  }
  const colors = colorsFor(process.stderr, flags.color);
  const progress = new ProgressBar();
  const review: MigrateOptions['review'] = async (items) => {
    progress.clear();
    return (await import('../review/terminal.ts')).askAboutEach(items, colors);
  };
  const result = await migrate({
    ...optionsOf(paths, flags),
    onNotice: (message) => {
      progress.clear();
      process.stderr.write(`${printable(message)}\n`);
    },
    review: flags.interactive ? review : undefined,
    onProgress: progress.show,
  }).finally(() => progress.clear());

  const chosen = format ?? (result.summary.written ? undefined : 'diff');
  const report = chosen ? await render(result, chosen, flags) : '';
  const isCutOff = await new Promise((resolve) => process.stdout.write(report, resolve));
  const explanations = flags.explain ? explanationLines(result, colors) : [];
  const gap = report.length > 0 && process.stdout.isTTY ? [''] : [];
  // With `| head`, the reader has seen enough.
  if (!isCutOff)
    process.stderr.write(
      `${[...gap, ...explanations, ...faultLines(result, colors), ...summaryLines(result, argv, colors)].join('\n')}\n`,
    );
  if (result.errors.length > 0) return 2;
  return flags.check && result.files.length > 0 ? 1 : 0;
}

export function optionsOf(paths: readonly string[], flags: Flags): MigrateOptions {
  return {
    paths,
    transforms: listed(flags.transform),
    workspaces: listed(flags.workspace),
    exclude: flags.exclude,
    since: flags.since,
    staged: flags.staged,
    publicApi: flags['public-api'],
    unsafe: flags.unsafe,
    write: flags.write ?? (flags.interactive && !flags['dry-run']),
    allowDirty: flags['allow-dirty'],
    commit: flags.commit,
    commitMessage: flags['commit-message'],
    test: flags.test,
    verify: flags.verify,
  };
}

async function render(result: MigrateResult, format: Format, flags: Flags): Promise<string | Buffer> {
  const explains = flags.explain === true;
  switch (format) {
    case 'json':
      return (await import('../formats/json.ts')).formatJson(result);
    case 'sarif':
      return (await import('../formats/sarif.ts')).formatSarif(result, explains);
    case 'github':
      return (await import('../formats/github.ts')).formatGithub(result, explains);
    case 'markdown':
      return (await import('../formats/markdown.ts')).formatMarkdown(result);
    case 'html':
      return (await import('../review/html.ts')).formatHtml(result);
    default: {
      const colors = colorsFor(process.stdout, flags.color);
      const isForPeople = process.stdout.isTTY || colors.isColorSupported;
      return isForPeople ? result.files.map((file) => readableDiff(file, colors)).join('') : formatPatch(result);
    }
  }
}
