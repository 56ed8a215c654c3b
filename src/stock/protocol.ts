export interface StockRequest {
  readonly transform: string;
  readonly file: string;
  readonly source: string;
  readonly publicApi: boolean | undefined;
  readonly unsafe: boolean | undefined;
}

export interface StockOutcome {
  readonly before: string;
  readonly after: string;
  readonly skipped: readonly string[];
  readonly error?: string;
}

/** By absolute path: the file that was asked about, and the others that were planned with it. */
export type StockResponse = Readonly<Record<string, StockOutcome>>;
