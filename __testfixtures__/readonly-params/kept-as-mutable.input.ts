// skips rows: type-error
export function wrap(rows: number[]): { rows: number[] } {
  return { rows };
}
