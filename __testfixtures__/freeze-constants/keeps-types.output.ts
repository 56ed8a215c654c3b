interface Rule {
  name: string;
  level?: number;
}
const MAX = 5;

const LIMITS = Object.freeze({ low: 1, high: 9 });
const SHORTHAND = Object.freeze({ MAX });
const HOOKS = Object.freeze({ name: () => 'a' });
const SERVER = Object.freeze({ host: 'localhost', port: 8080, secure: false, paths: Object.freeze(['/health']), retry: Object.freeze({ count: 3 }) });
const RULE = Object.freeze<Rule>({ name: 'a' });
const RULES = Object.freeze<Readonly<Rule>[]>([{ name: 'b', level: 1 }]);
const NO_RULES = Object.freeze<Partial<Rule>>({});
const WEIGHTS: Readonly<Record<string, number>> = Object.freeze({ a: 1 });
const CHECKED = Object.freeze({ name: 'c' } satisfies Rule);
const INLINE = Object.freeze<{
  depth: number;
}>({ depth: 1 });

console.log(LIMITS, SHORTHAND, HOOKS, SERVER, RULE, RULES, NO_RULES, WEIGHTS, CHECKED, INLINE);
export {};
