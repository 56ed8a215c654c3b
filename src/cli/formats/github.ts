import type { MigrateResult } from '../../engine/migrate.ts';
import { listTransforms } from '../../engine/report/transforms.ts';
import type { Location } from '../../engine/report/types.ts';
import { pathFromRoot } from './diff.ts';

/** Workflow commands, which GitHub Actions turns into annotations. */
export function formatGithub(result: MigrateResult, explains: boolean): string {
  const summaries = new Map(listTransforms().map(({ name, summary }) => [name, summary]));
  const command = (level: string, { file, line, column }: Location, title: string, message: string): string => {
    const properties = `file=${escapeProperty(pathFromRoot(result, file))},line=${line},col=${column},title=${escapeProperty(title)}`;
    return `::${level} ${properties}::${escapeData(message)}\n`;
  };
  const findings = result.findings.flatMap((finding) => {
    const title = `immutify ${finding.transform}`;
    if (finding.status === 'changed')
      return command('warning', finding, title, `${finding.name}: ${summaries.get(finding.transform)}.`);
    return explains ? command('notice', finding, title, `${finding.name} was skipped. ${finding.message}`) : [];
  });
  return [...result.errors.map((error) => command('error', error, 'immutify', error.message)), ...findings].join('');
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
