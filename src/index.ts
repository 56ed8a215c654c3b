export { type AuditResult, audit } from './engine/audit/audit.ts';
export { type MigrateResult, migrate } from './engine/migrate.ts';
export type { Decision, MigrateOptions, Progress, ReviewItem, ReviewedFile, ScopeOptions } from './engine/options.ts';
export { type TransformInfo, listTransforms } from './engine/report/transforms.ts';
export type { AuditItem, AuditItemKind, ClassAudit, Fix, Rating } from './engine/audit/ratings.ts';
export { ImmutifyError } from './model/errors.ts';
export type { Category, Reason, Unlock } from './model/reasons.ts';
export type {
  Blocker,
  ChangedFile,
  ChangedFinding,
  EditedLines,
  FileError,
  Finding,
  Location,
  SkippedFinding,
  Summary,
} from './engine/report/types.ts';
export type { TransformName } from '../transforms/names.ts';
