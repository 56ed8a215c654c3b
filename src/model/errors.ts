import type { Place } from './sites.ts';

/** A fault that the user can act on: bad usage, a refusal or a failed write. It is printed without a stack trace. */
export class ImmutifyError extends Error {
  override readonly name = 'ImmutifyError';
}

export const STOP_SIGNALS = /* @__PURE__ */ Object.freeze(['SIGINT', 'SIGTERM', 'SIGHUP'] as const);
export type StopSignal = (typeof STOP_SIGNALS)[number];

export class Interrupted extends ImmutifyError {
  constructor(readonly signal: StopSignal) {
    super('Interrupted.');
  }
}

/** A file that could not be read or parsed, before its offset is turned into a line and column. */
export interface Problem extends Place {
  readonly message: string;
  /** The run goes on as well as it can, and does not fail for it. */
  readonly isWarning?: boolean;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** How a request to the compiler fails once its process is gone. */
export function isCompilerCrash(error: unknown): boolean {
  return /EPIPE|ECONNRESET|EOF|child process|channel is closed/i.test(messageOf(error));
}
