interface Rule {
  name: string;
  level?: number;
}
const MAX = 5;

const LIMITS = { low: 1, high: 9 };
const SHORTHAND = { MAX };
const HOOKS = { name: () => 'a' };
const SERVER = { host: 'localhost', port: 8080, secure: false, paths: ['/health'], retry: { count: 3 } };
const RULE: Rule = { name: 'a' };
const RULES: Rule[] = [{ name: 'b', level: 1 }];
const NO_RULES: Partial<Rule> = {};
const WEIGHTS: Record<string, number> = { a: 1 };
const CHECKED = { name: 'c' } satisfies Rule;
const INLINE: {
  depth: number;
} = { depth: 1 };

console.log(LIMITS, SHORTHAND, HOOKS, SERVER, RULE, RULES, NO_RULES, WEIGHTS, CHECKED, INLINE);
export {};
