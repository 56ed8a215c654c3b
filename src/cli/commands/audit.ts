import { audit } from '../../engine/audit/audit.ts';
import { listed } from '../arguments.ts';
import { formatAudit, formatAuditJson } from '../formats/audit.ts';
import { faultLines } from '../formats/summary.ts';
import type { Flags } from '../options.ts';
import { ProgressBar, colorsFor } from '../terminal.ts';

export async function runAudit({
  paths,
  flags,
  format,
}: {
  readonly paths: readonly string[];
  readonly flags: Flags;
  readonly format: 'text' | 'json';
}): Promise<number> {
  const progress = new ProgressBar();
  const scope = {
    paths,
    workspaces: listed(flags.workspace),
    exclude: flags.exclude,
    since: flags.since,
    staged: flags.staged,
  };

  const result = await audit({ ...scope, onProgress: progress.show }).finally(() => progress.clear());
  process.stdout.write(
    format === 'json'
      ? formatAuditJson(result)
      : formatAudit(result, colorsFor(process.stdout, flags.color), flags.explain === true),
  );
  for (const line of faultLines(result, colorsFor(process.stderr, flags.color))) process.stderr.write(`${line}\n`);
  return result.errors.length > 0 ? 2 : 0;
}
