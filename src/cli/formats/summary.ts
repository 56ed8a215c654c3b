import type { MigrateResult } from '../../engine/migrate.ts';
import { listTransforms } from '../../engine/report/transforms.ts';
import { type FileError, type Summary, isSkipped } from '../../engine/report/types.ts';
import { isByDesign } from '../../model/reasons.ts';
import { type Colors, counted, excerpt, place, printable, table } from '../terminal.ts';
import { isWide } from './diff.ts';

const TOP_REASONS = 3;
const NAMED_FILES = 3;
const SHOWN_WARNINGS = 5;
const VERIFY_HINT =
  "With --write, --verify runs the project's own type check, lint, build and tests, and lets them veto.";
const RECOMMENDED_HINT = '--transform recommended also makes types read-only.';
const UNLOCKS: readonly (readonly [string, string])[] = /* @__PURE__ */ Object.freeze([
  ['--public-api', 'that code outside the repository can reach'],
  ['--unsafe', 'that could not be proved; pair it with --test'],
  ['--public-api --unsafe', 'that need both'],
]);

export function faultLines(
  { errors, warnings }: { readonly errors: readonly FileError[]; readonly warnings: readonly FileError[] },
  colors: Colors,
): readonly string[] {
  const hidden = warnings.length - SHOWN_WARNINGS;
  return [
    ...warnings
      .slice(0, SHOWN_WARNINGS)
      .map((fault) => `${place(fault)}: ${colors.yellow('warning')}: ${printable(fault.message)}`),
    ...(hidden > 0 ? [`and ${counted(hidden, 'more warning')}`] : []),
    ...errors.map((fault) => `${place(fault)}: ${colors.red('error')}: ${printable(fault.message)}`),
  ];
}

export function explanationLines(result: MigrateResult, colors: Colors): readonly string[] {
  return result.findings
    .filter(isSkipped)
    .flatMap((finding) => [
      `${place(finding)}  ${colors.bold(printable(finding.name))}  ${finding.transform}: ${colors.yellow(finding.reason)}`,
      `  ${printable(finding.message)}${finding.unlock ? ` ${finding.unlock} would change it.` : ''}`,
      ...[...(finding.path ?? []), finding.evidence].map((step) =>
        colors.dim(`  ${place(step)}  ${printable(excerpt(result.lineAt(step)))}`.trimEnd()),
      ),
      '',
    ]);
}

function isDefaultRun({ transforms }: Summary): boolean {
  return listTransforms().every(({ name, isDefault }) => isDefault === name in transforms);
}

/** `argv` is the command line that was run, from which the next one is made. */
export function summaryLines(result: MigrateResult, argv: readonly string[], colors: Colors): readonly string[] {
  const { summary } = result;
  const verb = summary.written ? 'Made' : 'Would make';
  const headline =
    summary.filesChanged === 0
      ? `Nothing to change in ${counted(summary.files, 'file')}.`
      : `${verb} ${counted(summary.changed, 'change')} in ${summary.filesChanged} of ${counted(summary.files, 'file')}.`;
  const packages = Object.entries(summary.packages).map(([name, { changed, skipped }]) => [
    printable(name),
    changed,
    skipped,
  ]);
  const withHeader = ([header = '', ...rows]: readonly string[]): readonly string[] => [colors.dim(header), ...rows];
  const blocks = [
    summary.changed + summary.skipped > 0 ? withHeader(transformTable(summary)) : [],
    packages.length > 1 ? withHeader(table([['package', 'changed', 'skipped'], ...packages])) : [],
    blockerLines(result, colors),
    notes(result),
    [
      colors.bold(headline),
      ...unlockLines(summary),
      ...(isDefaultRun(summary) && !summary.written ? [RECOMMENDED_HINT] : []),
      ...(summary.filesChanged > 0 && !summary.written ? [VERIFY_HINT] : []),
      ...nextStep(result, argv).map((line) => `Next: ${colors.cyan(line)}`),
    ],
  ];
  return blocks.filter(({ length }) => length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}

function transformTable({ transforms }: Summary): readonly string[] {
  const rows = Object.entries(transforms).map(([name, { changed, categories, reasons }]) => {
    const top = Object.entries(reasons)
      .filter(([reason]) => !isByDesign(reason))
      .slice(0, TOP_REASONS);
    return [
      name,
      changed,
      categories['by-design'],
      categories.unproven,
      categories['left-alone'],
      top.map(([reason, count]) => `${reason} ${count}`).join(', '),
    ];
  });
  return table([['transform', 'changed', 'mutable by design', 'not proved', 'left alone', 'top reasons'], ...rows]);
}

function blockerLines({ summary, lineAt }: MigrateResult, colors: Colors): readonly string[] {
  const lines = summary.blockers
    .filter(({ reason, sites }) => reason !== 'public-api' && sites > 1)
    .flatMap(({ reason, sites, evidence, remedy }) => [
      `  ${sites} ${colors.yellow(reason)} at ${place(evidence)}  ${colors.dim(printable(excerpt(lineAt(evidence), 60)))}`.trimEnd(),
      `    ${remedy}`,
    ]);
  return lines.length > 0 ? ['What blocks most:', ...lines] : [];
}

function unlockLines({ transforms }: Summary): readonly string[] {
  return UNLOCKS.flatMap(([flag, which]) => {
    const counts = Object.entries(transforms).flatMap(([name, { unlocks }]) =>
      Object.entries(unlocks).flatMap(([key, count]) => (key === flag ? [{ name, count }] : [])),
    );
    const total = counts.reduce((sum, { count }) => sum + count, 0);
    const breakdown = counts.map(({ name, count }) => `${name} ${count}`).join(', ');
    return total > 0 ? [`${flag} would unlock up to ${total} more ${which} (${breakdown}).`] : [];
  });
}

function setAsideLines({ setAside: { vendored, fixtures } }: Summary): readonly string[] {
  const parts = [
    ...(vendored > 0 ? [counted(vendored, 'vendored file')] : []),
    ...(fixtures > 0 ? [counted(fixtures, 'fixture')] : []),
  ];
  return parts.length > 0 ? [`Left alone: ${parts.join(' and ')}. To edit one, name it on the command line.`] : [];
}

function notes({ summary, findings, files }: MigrateResult): readonly string[] {
  const skipped = findings.filter(isSkipped);
  const { unanalysed } = summary;
  const count = skipped.filter(({ reason }) => reason === 'unanalysed-file').length;
  const more = unanalysed.length > NAMED_FILES ? ` and ${unanalysed.length - NAMED_FILES} more` : '';
  const blindSpot = [
    `Code or imports that cannot be analysed may reach ${counted(count, 'site')}: see ${unanalysed.slice(0, NAMED_FILES).map(printable).join(', ')}${more}.`,
    unanalysed.some((file) => /\.[cm]?[jt]sx?$/.test(file))
      ? 'If one uses a bundler alias, declare it under "paths" in a tsconfig or jsconfig; else use --unsafe with --test.'
      : 'Use --unsafe with --test to change those.',
  ];
  const guilty = skipped.filter(({ reason }) => reason === 'test-failure');
  const wide = summary.written ? [] : files.filter(isWide);
  return [
    ...setAsideLines(summary),
    ...(count > 0 ? blindSpot : []),
    ...guilty.map(
      (finding) =>
        `Left out because ${summary.checks ? "the project's checks" : 'the tests'} fail with it: ${finding.transform} of ${printable(finding.name)} at ${place(finding)}.`,
    ),
    ...wide.map(({ file }) => `${printable(file)} is UTF-16, which git apply cannot patch; use --write.`),
  ];
}

function nextStep({ summary, isInGit }: MigrateResult, argv: readonly string[]): readonly string[] {
  if (summary.filesChanged > 0 && summary.written && isInGit)
    return [argv.includes('--commit') ? 'git log --stat' : 'git diff'];
  const isAboutThisRun = (word: string, index: number): boolean =>
    /^(?:--(?:check|dry|dry-run|write|commit|explain|interactive|allow-dirty|format|test|verify|commit-message)(?:=.*)?|-[di])$/s.test(
      word,
    ) || /^--(?:format|test|commit-message)$/.test(argv[index - 1] ?? '');
  const kept = argv.filter((word, index) => !isAboutThisRun(word, index)).map(shellWord);
  const commandWith = (flag: string): string =>
    ['immutify', ...kept.toSpliced(kept.includes('--') ? kept.indexOf('--') : Infinity, 0, flag)].join(' ');
  if (summary.filesChanged > 0 && !summary.written) return [commandWith('--write')];
  return [summary.skipped > 0 && !argv.includes('--explain') ? commandWith('--explain') : 'immutify audit'];
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", String.raw`'\''`)}'`;
}
