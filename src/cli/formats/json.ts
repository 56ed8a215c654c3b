import type { MigrateResult } from '../../engine/migrate.ts';

export function formatJson({ summary, findings, errors }: MigrateResult): string {
  return `${JSON.stringify({ version: 1, summary, findings, errors }, undefined, 2)}\n`;
}
