export function reset(seen: Set<string>) {
  const uniqueSeen: Set<string> = new Set([]);
  return uniqueSeen;
}

export function parse(data: Record<string, any>, text: string) {
  let parsedData = data;
  parsedData = JSON.parse(text);
  return parsedData;
}

export function choose(mode: string, isFast: boolean) {
  const effectiveMode: string = isFast ? 'fast' : 'slow';
  return effectiveMode;
}
