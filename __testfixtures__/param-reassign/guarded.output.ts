interface Options {
  retries?: number;
}

export function send(limit: number, options?: Options) {
  const effectiveLimit = limit < 100 ? 100 : limit;
  const resolvedOptions = options || {};
  return { limit: effectiveLimit, retries: resolvedOptions.retries };
}

export function toList(value: string | string[]): string[] {
  return Array.isArray(value) ? value : [value];
}

export function pick(mode: string, isFast: boolean) {
  return isFast ? mode + '!' : mode + '?';
}
