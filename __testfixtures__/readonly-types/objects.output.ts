// skips COUNTS: mutated
// skips NESTED: mutated
// skips MODE: unwritable-type
// skips LEVEL: unwritable-type
declare function hand(value: unknown): void;
const LABELS = { yes: 'Yes', no: 'No' } as const;
const PORTS: Readonly<Record<string, number>> = { web: 80 };
const COUNTS: Record<string, number> = { hits: 0 };
const NESTED = { seen: [0] };
const MODE = { name: 'fast' };
COUNTS['hits'] = 1;
NESTED.seen.push(1);
hand([LABELS, PORTS, MODE.name === 'slow']);
declare function pick(level: 1): string;
declare function pick(level: number): number;
const LEVEL = { value: 1 };
export const picked = () => String(pick(LEVEL.value));
