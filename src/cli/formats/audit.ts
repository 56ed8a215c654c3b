import type { AuditResult } from '../../engine/audit/audit.ts';
import type { AuditItem, ClassAudit, RatingCounts } from '../../engine/audit/ratings.ts';
import { type Colors, place, printable, table } from '../terminal.ts';

export function formatAuditJson({ summary, classes, hazards, errors }: AuditResult): string {
  return `${JSON.stringify({ version: 1, summary, classes, hazards, errors }, undefined, 2)}\n`;
}

/** The report fits a screen with this many of each. */
const SHOWN = 5;
const SHORT_LIST = 12;

/** The whole list follows if it is short, or with `explains`. */
export function formatAudit({ summary, classes, hazards }: AuditResult, colors: Colors, explains: boolean): string {
  if (classes.length === 0 && hazards.length === 0) return 'There are no classes here.\n';
  const paint = { immutable: colors.green, 'shallowly-immutable': colors.yellow, mutable: colors.red };
  const describeItem = (item: AuditItem): readonly string[] => [
    `  ${place(item)}  ${printable(item.message)}`,
    colors.dim(
      `    ${'transform' in item.fix ? `Fix: immutify -t ${item.fix.transform}` : `By hand: ${printable(item.fix.manual)}`}`,
    ),
  ];
  const describe = (audited: ClassAudit): readonly string[] => [
    `${colors.bold(printable(audited.name))}  ${paint[audited.rating](audited.rating.replace('-', ' '))}  ${colors.dim(place(audited))}`,
    ...audited.items.flatMap(describeItem),
    '',
  ];
  const row = (name: string, counts: RatingCounts): readonly (string | number)[] => [
    printable(name),
    counts.immutable,
    counts['shallowly-immutable'],
    counts.mutable,
  ];
  const packages = Object.entries(summary.packages).map(([name, counts]) => row(name, counts));
  const totals = table([
    ['package', 'immutable', 'shallowly immutable', 'mutable'],
    ...packages,
    ...(packages.length > 1 ? [row('total', summary)] : []),
  ]);
  const isWhole = explains || classes.flatMap(({ items }) => items).length <= SHORT_LIST;
  const bugs = hazards
    .slice(0, isWhole ? undefined : SHOWN)
    .map(
      ({ name, message, evidence, ...at }) =>
        `  ${place(at)}  ${colors.bold(printable(name))}  ${printable(message)} See ${place(evidence)}.`,
    );
  const byHand = ({ items }: ClassAudit): number => items.filter(({ fix }) => 'manual' in fix).length;
  const nearest = classes
    .filter(({ items }) => items.length > 0)
    .toSorted((left, right) => byHand(left) - byHand(right) || left.items.length - right.items.length)
    .slice(0, SHOWN)
    .map((audited) => {
      const transforms = [...new Set(audited.items.flatMap(({ fix }) => ('transform' in fix ? fix.transform : [])))];
      const steps = [
        ...(transforms.length > 0 ? [`immutify -t ${transforms.join(',')}`] : []),
        ...(byHand(audited) > 0 ? [`${byHand(audited)} by hand`] : []),
      ];
      return `  ${place(audited)}  ${colors.bold(printable(audited.name))}  ${steps.join(', and ')}`;
    });
  const lines = [
    ...totals,
    ...(bugs.length > 0 ? ['', `Likely bugs (${hazards.length}):`, ...bugs] : []),
    ...(isWhole
      ? ['', ...classes.flatMap(describe)]
      : ['', 'Nearest to immutable:', ...nearest, '', '--explain lists every class.']),
  ];
  return `${lines.join('\n').trimEnd()}\n`;
}
