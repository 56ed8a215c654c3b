import type { MigrateResult } from '../../engine/migrate.ts';
import { listTransforms } from '../../engine/report/transforms.ts';
import type { Location } from '../../engine/report/types.ts';
import { groupBy } from '../../model/maps.ts';
import { place, printable } from '../terminal.ts';
import { pathFromRoot } from './diff.ts';

const MOST_PER_LEVEL = 10;

interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly at: Location;
  readonly title: string;
  readonly message: string;
}

/** Workflow commands, which GitHub Actions turns into annotations. */
export function formatGithub(result: MigrateResult, explains: boolean): string {
  const summaries = new Map(listTransforms().map(({ name, summary }) => [name, summary]));
  const annotations = [
    ...result.errors.map((error): Annotation => ({
      level: 'error',
      at: error,
      title: 'immutify',
      message: error.message,
    })),
    ...result.findings.flatMap((finding): readonly Annotation[] => {
      const common = { at: finding, title: `immutify ${finding.transform}` };
      if (finding.status === 'changed')
        return [{ ...common, level: 'warning', message: `${finding.name}: ${summaries.get(finding.transform)}.` }];
      return explains
        ? [{ ...common, level: 'notice', message: `${finding.name} was skipped. ${finding.message}` }]
        : [];
    }),
  ];
  const shown = new Set(
    [...groupBy(annotations, ({ level }) => level).values()].flatMap((own) => own.slice(0, MOST_PER_LEVEL)),
  );
  const commands = [...shown].map(({ level, at: { file, line, column }, title, message }) => {
    const properties = `file=${escapeProperty(pathFromRoot(result, file))},line=${line},col=${column},title=${escapeProperty(title)}`;
    return `::${level} ${properties}::${escapeData(message)}\n`;
  });
  // The runner also obeys `##[command]` anywhere in a line.
  const rest = annotations
    .filter((found) => !shown.has(found))
    .map(({ at, title, message }) => `${title}: ${place(at)}: ${printable(message)}\n`.replaceAll('##[', '## ['));
  const note = `GitHub shows only ${MOST_PER_LEVEL} annotations of a kind for one step. The other ${rest.length} are listed here:\n`;
  return [...commands, ...(rest.length > 0 ? [note, ...rest] : [])].join('');
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
