// skips count: written
export class Fixed {
  readonly count: number = 1;
}

export class Growing {
  count: number = 1;
}

const settings: Record<string, number> = {};
export function grow(key: string) {
  new Growing().count++;
  settings[key] = new Fixed().count;
}
