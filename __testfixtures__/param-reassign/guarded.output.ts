interface Options {
  retries?: number;
}

export function send(limit: number, options?: Options) {
  const effectiveLimit = limit < 100 ? 100 : limit;
  const resolvedOptions = options || {};
  return { limit: effectiveLimit, retries: resolvedOptions.retries };
}

export function toList(value: string | string[]): string[] {
  const effectiveValue = Array.isArray(value) ? value : [value];
  return effectiveValue;
}

export function pick(mode: string, isFast: boolean) {
  const effectiveMode = isFast ? mode + '!' : mode + '?';
  return effectiveMode;
}
