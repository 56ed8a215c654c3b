import { quote } from 'shell-quote';
import type { CheckKind } from '../../model/checks.ts';
import { absolute, kindOf } from '../files/paths.ts';
import type { Package, Packages } from '../packages/packages.ts';
import { commandsIn, scriptsOf } from '../packages/scripts.ts';
import { DELEGATES, Tamer } from './taming.ts';

/** One of a project's own scripts. */
export interface FoundCheck {
  readonly kind: CheckKind;
  readonly script: string;
  readonly folder: string;
  /** Undefined if it cannot be run without fixing files or watching. */
  readonly command: string | undefined;
  /** Other scripts of its kind that it runs after something else. If that fails beforehand, it never gets to them. */
  readonly parts: readonly FoundCheck[];
}

interface Signs {
  readonly kind: CheckKind;
  /** Best first. */
  readonly names: readonly RegExp[];
  /** Failing those, a script that runs only this. */
  readonly program?: RegExp;
}

const LINTER = /^(?:eslint|oxlint|biome (?:lint|check|ci)|xo|standard)\b/;

const SIGNS: readonly Signs[] = /* @__PURE__ */ Object.freeze([
  {
    kind: 'types',
    names: [
      /^(?:type-?check|check[-:]?types|(?:types?|tsc?):check|tsc)$/,
      /^(?:test|lint|check):(?:type-?check|types|tsc?)$/,
    ],
    program: /^(?:(?:vue-)?tsc .*--noEmit|(?:svelte-kit sync )?svelte-check|astro check)/,
  },
  {
    kind: 'lint',
    names: [/^(?:lint:(?:check|ci)|test:lint)$/, /^lint$/],
    program: LINTER,
  },
  { kind: 'build', names: [/^build$/, /^compile$/] },
  { kind: 'test', names: [/^test$/, /^(?:test:(?:ci|unit|run)|unit)$/, /^test:all$/] },
]);

/** The root's scripts, and those of the packages that change, unless the root's already run them. Cheap kinds come first. */
export function findChecks(packages: Packages, changed: readonly string[]): FoundCheck[] {
  const { root } = packages;
  const owners = new Set(changed.flatMap((file) => packages.around(packages.ownerOf(file))));
  // Plug'n'Play puts nothing where npm would look.
  const manager = kindOf(absolute(root.folder, '.pnp.cjs')) ? 'yarn' : 'npm';
  return SIGNS.flatMap((signs) => {
    const atRoot = checkIn(packages, root, signs, manager);
    const isDelegated = atRoot.some(
      ({ script, command }) => command && DELEGATES.test(scriptsOf(root).get(script) ?? ''),
    );
    const others = isDelegated ? [] : [...owners].filter((owner) => owner !== root);
    return [...atRoot, ...others.flatMap((owner) => checkIn(packages, owner, signs, manager))];
  });
}

function checkIn(
  packages: Packages,
  owner: Package,
  { kind, names, program }: Signs,
  manager: string,
): readonly FoundCheck[] {
  const scripts = scriptsOf(owner);
  const wordsOf = (text: string): string =>
    commandsIn(text)
      .flatMap(({ words }) => words)
      .join(' ');
  // `lint:ts` may be the compiler, or the linter for TypeScript files.
  const isLinter = (text: string): boolean => commandsIn(text).every(({ words }) => LINTER.test(words.join(' ')));
  const real = [...scripts].filter(
    ([, text]) => !text.includes('no test specified') && !(kind === 'types' && isLinter(text)),
  );
  const tamer = new Tamer(scripts, packages.all.filter((other) => other !== owner).map(scriptsOf));
  const byProgram = real.filter(([, text]) => program?.test(wordsOf(text))).map(([name]) => name);
  const candidates = [
    ...names.flatMap((pattern) => real.map(([name]) => name).filter((name) => pattern.test(name))),
    ...byProgram.toSorted((left, right) => Number(tamer.isWild(left)) - Number(tamer.isWild(right))),
  ].map((script): FoundCheck => {
    const command = tamer.isWild(script)
      ? tamer.tame(script)
      : `${manager} run ${/^[\w:-]+$/.test(script) ? script : quote([script])}`;
    return { kind, script, folder: owner.folder, command, parts: [] };
  });
  const best = candidates.find(({ command }) => command !== undefined) ?? candidates[0];
  const chained = commandsIn(scripts.get(best?.script ?? '') ?? '')
    .slice(1)
    .flatMap(({ words }) => words);
  const parts = candidates.filter((other) => other !== best && chained.includes(other.script));
  return best ? [{ ...best, parts }] : [];
}
