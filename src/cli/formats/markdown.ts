import type { MigrateResult } from '../../engine/migrate.ts';
import { listTransforms } from '../../engine/report/transforms.ts';
import { type Location, isSkipped } from '../../engine/report/types.ts';
import { groupBy } from '../../model/maps.ts';
import { REASONS } from '../../model/reasons.ts';
import { counted, printable } from '../terminal.ts';
import { pathFromRoot } from './diff.ts';

/** GitHub refuses a longer body. */
const LONGEST_BODY = 65_536;
const MOST_ROWS = 100;
const EXAMPLES_PER_REASON = 5;

/** The body of a pull request. */
export function formatMarkdown(result: MigrateResult, mostRows = MOST_ROWS): string {
  const { summary, findings, errors } = result;
  const at = ({ file, line }: Location): string => code(`${pathFromRoot(result, file)}:${line}`);
  const transforms = listTransforms().flatMap(({ name, summary: does }) => {
    const counts = summary.transforms[name];
    return counts ? [[code(name), does, counts.changed, counts.skipped]] : [];
  });
  const limited = (lines: readonly string[]): readonly string[] =>
    lines.length > mostRows ? [...lines.slice(0, mostRows), `- and ${lines.length - mostRows} more`] : lines;
  const all = Object.entries(summary.packages);
  const largest =
    all.length > mostRows
      ? all.toSorted(([, left], [, right]) => right.changed - left.changed).slice(0, mostRows)
      : all;
  const packages = largest.map(([name, { changed, skipped }]) => [code(name), changed, skipped]);
  const changes = findings
    .filter((finding) => !isSkipped(finding))
    .map((finding) => `- ${code(finding.name)} at ${at(finding)} (${finding.transform})`);
  const reasons = [...groupBy(findings.filter(isSkipped), ({ reason }) => reason)].toSorted(
    ([, left], [, right]) => right.length - left.length,
  );
  const skips = reasons.flatMap(([reason, sites]) => [
    `- **${reason}** (${sites.length}): ${REASONS[reason].sentence}`,
    ...sites
      .slice(0, Math.min(EXAMPLES_PER_REASON, mostRows))
      .map((site) => `  - ${code(site.name)} at ${at(site)}, because of ${at(site.evidence)}`),
  ]);
  const sections = [
    '## Migrate toward immutability',
    `immutify made ${counted(summary.changed, 'change')} in ${counted(summary.filesChanged, 'file')}, and left ${counted(summary.skipped, 'site')} alone, of which ${summary.categories['by-design']} are mutable by design. No change adds a compiler error.`,
    table(['Transform', 'What it does', 'Changed', 'Skipped'], transforms),
    packages.length > 1 ? table(['Package', 'Changed', 'Skipped'], packages) : '',
    all.length > largest.length
      ? `${counted(all.length - largest.length, 'more package')} with fewer changes are not listed.`
      : '',
    details('Changes', limited(changes)),
    details('Left alone, by reason', skips),
    details(
      'Files that could not be read or parsed',
      limited(errors.map((error) => `- ${at(error)}: ${code(error.message)}`)),
    ),
  ];
  const body = `${sections.filter(Boolean).join('\n\n')}\n`;
  return body.length > LONGEST_BODY && mostRows > 0 ? formatMarkdown(result, mostRows >>> 1) : body;
}

/** A code span, which keeps names from becoming links, mentions or markup. */
function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, pad] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
  return fence + pad + printable(text) + pad + fence;
}

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const rule = header.map((_, column) => (typeof rows[0]?.[column] === 'number' ? '--:' : '---'));
  const lines = [header, rule, ...rows].map(
    (row) => `| ${row.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`,
  );
  return lines.join('\n');
}

function details(title: string, lines: readonly string[]): string {
  return lines.length > 0 ? `<details>\n<summary>${title}</summary>\n\n${lines.join('\n')}\n\n</details>` : '';
}
