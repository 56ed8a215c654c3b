import type { AuditResult } from '../../engine/audit/audit.ts';
import type { AuditItem, ClassAudit, RatingCounts } from '../../engine/audit/ratings.ts';
import { type Colors, place, printable, table } from '../terminal.ts';

export function formatAuditJson({ summary, classes, errors }: AuditResult): string {
  return `${JSON.stringify({ version: 1, summary, classes, errors }, undefined, 2)}\n`;
}

export function formatAudit({ summary, classes }: AuditResult, colors: Colors): string {
  if (classes.length === 0) return 'There are no classes here.\n';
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
  return `${[...classes.flatMap(describe), ...totals].join('\n')}\n`;
}
