// skips rows: needs-mutable
export function wrap(rows: number[]): { rows: number[] } {
  return { rows };
}
