interface Options {
  retries?: number;
}

export function send(limit: number, options?: Options) {
  if (limit < 100) {
    limit = 100;
  }
  if (!options) options = {};
  return { limit, retries: options.retries };
}

export function toList(value: string | string[]): string[] {
  if (!Array.isArray(value)) value = [value];
  return value;
}

export function pick(mode: string, isFast: boolean) {
  if (isFast) mode = mode + '!';
  else mode = mode + '?';
  return mode;
}
