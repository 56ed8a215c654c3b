export { type AuditResult, audit } from './engine/audit.ts';
export { type MigrateResult, migrate } from './engine/migrate.ts';
export type { Decision, MigrateOptions, Progress, ReviewItem, ScopeOptions } from './engine/options.ts';
export { type TransformInfo, listTransforms } from './engine/transforms.ts';
export type { AuditItem, AuditItemKind, ClassAudit, Fix, Rating } from './model/audit.ts';
export { ImmutifyError } from './model/errors.ts';
export type { Reason } from './model/reasons.ts';
export type {
  ChangedFile,
  ChangedFinding,
  EditedLines,
  FileError,
  Finding,
  Location,
  SkippedFinding,
  Summary,
  TransformName,
  Unlock,
} from './model/report.ts';
