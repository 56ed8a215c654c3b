interface Rule {
  name: string;
  level?: number;
}
const MAX = 5;

const LIMITS: Readonly<{ low: number; high: number }> = Object.freeze({ low: 1, high: 9 });
const SHORTHAND: Readonly<{ MAX: number }> = Object.freeze({ MAX });
const HOOKS: Readonly<{ name: () => string }> = Object.freeze({ name: () => 'a' });
const SERVER: Readonly<{
  host: string;
  port: number;
  secure: boolean;
  paths: readonly string[];
  retry: { count: number };
}> = Object.freeze({ host: 'localhost', port: 8080, secure: false, paths: Object.freeze(['/health']), retry: Object.freeze({ count: 3 }) });
const RULE: Readonly<Rule> = Object.freeze<Rule>({ name: 'a' });
const RULES: readonly Rule[] = Object.freeze([Object.freeze<Rule>({ name: 'b', level: 1 })]);
const NO_RULES: Readonly<Partial<Rule>> = Object.freeze<Partial<Rule>>({});
const WEIGHTS: Readonly<Record<string, number>> = Object.freeze({ a: 1 });
const CHECKED = Object.freeze({ name: 'c' } satisfies Rule);
const INLINE = Object.freeze<{
  depth: number;
}>({ depth: 1 });

console.log(LIMITS, SHORTHAND, HOOKS, SERVER, RULE, RULES, NO_RULES, WEIGHTS, CHECKED, INLINE);
export {};
