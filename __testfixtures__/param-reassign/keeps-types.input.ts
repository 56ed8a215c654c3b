export function reset(seen: Set<string>) {
  seen = new Set([]);
  return seen;
}

export function parse(data: Record<string, any>, text: string) {
  data = JSON.parse(text);
  return data;
}

export function choose(mode: string, isFast: boolean) {
  mode = isFast ? 'fast' : 'slow';
  return mode;
}
