import type { MigrateResult } from '../../engine/migrate.ts';
import { listTransforms } from '../../engine/report/transforms.ts';
import { type Finding, type Location, isSkipped } from '../../engine/report/types.ts';
import { version } from '../installation.ts';
import { pathFromRoot } from './diff.ts';

/** GitHub rejects a run with more results than the first, and shows as many as the second. */
const [MOST_RESULTS, SHOWN_RESULTS] = [25_000, 5000];

/** Changes are warnings. Skipped sites are included only with `--explain`, since code scanning makes each an alert. */
export function formatSarif(result: MigrateResult, explains: boolean): string {
  const transforms = listTransforms();
  const locate = ({ file, line, column }: Location): object => ({
    physicalLocation: {
      artifactLocation: {
        uri: pathFromRoot(result, file).split('/').map(encodeURIComponent).join('/'),
        uriBaseId: '%SRCROOT%',
      },
      region: { startLine: line, startColumn: column },
    },
  });
  const resultFor = (finding: Finding): object => {
    const ruleIndex = transforms.findIndex(({ name }) => name === finding.transform);
    const common = { ruleId: finding.transform, ruleIndex, locations: [locate(finding)] };
    if (finding.status === 'changed')
      return { ...common, level: 'warning', message: text(`${finding.name}: ${transforms[ruleIndex]?.summary}.`) };
    const { name, message, reason, unlock, evidence, path } = finding;
    const steps = [finding, ...(path ?? []), evidence].map((step) => ({ location: locate(step) }));
    return {
      ...common,
      level: 'note',
      message: text(`${name} was skipped. ${message}`),
      relatedLocations: [locate(evidence)],
      ...(path && { codeFlows: [{ threadFlows: [{ locations: steps }] }] }),
      properties: { reason, unlock },
    };
  };
  const rules = transforms.map(({ name, summary }) => ({ id: name, shortDescription: { text: summary } }));
  const notifications = result.errors.map((error) => ({
    level: 'error',
    message: text(error.message),
    locations: [locate(error)],
  }));
  const wanted = result.findings.filter(({ status }) => explains || status === 'changed');
  const kept =
    wanted.length > MOST_RESULTS
      ? [...wanted.filter((finding) => !isSkipped(finding)), ...wanted.filter(isSkipped)].slice(0, MOST_RESULTS)
      : wanted;
  const limit = `Of ${wanted.length} results, this file has ${kept.length}, and GitHub shows ${SHOWN_RESULTS}. --format json has them all.`;
  const limits = wanted.length > SHOWN_RESULTS ? [{ level: 'warning', message: text(limit) }] : [];
  const run = {
    tool: { driver: { name: 'immutify', version: version(), rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      { executionSuccessful: result.errors.length === 0, toolExecutionNotifications: [...notifications, ...limits] },
    ],
    results: kept.map(resultFor),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}

/** In a SARIF message, brackets make links and braces make placeholders. */
function text(message: string): { readonly text: string } {
  return { text: message.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}
