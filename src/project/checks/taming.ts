import { type Command, commandsIn } from '../packages/scripts.ts';

const FIXES_OR_WATCHES =
  /^--(?:fix(?:-type)?|write|apply(?:-unsafe)?|watch(?:All)?|update(?:-?[Ss]napshots?)?)(?:=(?!false).*)?$/;
/** What a short flag or a subcommand means depends on the program. */
const PROGRAMS: readonly (readonly [RegExp, string])[] = [
  [/^(?:tsc|vue-tsc|rollup|webpack|mocha|ava|babel|prettier)$/, '-w'],
  [/^(?:jest|vitest|ava)$/, '-u'],
  [/^vitest$/, 'watch'],
  [/^vitest$/, 'dev'],
];
const ONLY_WATCHES = /^(?:nodemon|chokidar|onchange|tsc-watch|watch)$/;
/** These watch unless they are told not to, even in CI. */
const RUN_ONCE: readonly (readonly [string, string])[] = [
  ['ng test', '--watch=false'],
  ['karma start', '--single-run'],
];
/** It runs a script in the workspace's packages. */
export const DELEGATES = /\b(?:turbo|nx|lerna|rush|workspaces?|foreach)\b|\s(?:-r|-ws|--recursive|--filter)\b/;
const LEAVES_PACKAGE = new RegExp(String.raw`${DELEGATES.source}|\bcd\s|\s(?:-[CFw]|--prefix|--cwd|--dir)\b`);
const RUNS_SCRIPTS = /^(?:npm|pnpm|yarn|bun|node|run-[sp]|npm-run-all2?|concurrently)$/;

/** Runs a package's scripts without their fixing and watching. */
export class Tamer {
  readonly #scripts: ReadonlyMap<string, string>;
  readonly #others: readonly Tamer[];

  /** `others` are the scripts of the repository's other packages. */
  constructor(scripts: ReadonlyMap<string, string>, others: readonly ReadonlyMap<string, string>[] = []) {
    this.#scripts = scripts;
    this.#others = others.map((found) => new Tamer(found));
  }

  /** Whether the script, its hooks or any script that it runs would fix files or watch. */
  isWild(name: string, seen = new Set<string>()): boolean {
    if (seen.has(name)) return false;
    seen.add(name);
    return this.#withHooks(name).some((text) => this.#isWildText(text, seen));
  }

  /** A shell command that does the rest of what it does, if there is one. */
  tame(name: string, callers: readonly string[] = []): string | undefined {
    if (callers.includes(name)) return undefined;
    const text = this.#withHooks(name)
      .map((script) =>
        commandsIn(script).reduce((result, command) => this.#tameCommand(result, command, [...callers, name]), script),
      )
      .join(' && ');
    return this.#isWildText(text, new Set()) ? undefined : text;
  }

  #tameCommand(script: string, command: Command, callers: readonly string[]): string {
    const { words } = command;
    const [called] = this.#scriptsRunBy(command);
    const spelled = words.join(' ');
    if (called && this.isWild(called) && /^(?:npm|pnpm|yarn|bun) (?:run )?\S+$/.test(spelled)) {
      const inner = this.tame(called, callers);
      return inner ? replaceWords(script, spelled, `(${inner})`) : script;
    }
    const calmed = wildWordsOf(command).reduce(
      (text, word) => replaceWords(text, word, replacementFor(word, command)),
      script,
    );
    const [start, flag] = missingFlagOf(command) ?? [];
    return start ? replaceWords(calmed, start, `${start} ${flag}`) : calmed;
  }

  #isWildText(script: string, seen: Set<string>): boolean {
    const elsewhere = LEAVES_PACKAGE.test(script) ? commandsIn(script).flatMap(({ words }) => words) : [];
    if (elsewhere.some((word) => this.#others.some((other) => other.isWild(word.replace(/^-.*=/, ''))))) return true;
    return commandsIn(script).some(
      (command) =>
        wildWordsOf(command).length > 0 ||
        missingFlagOf(command) !== undefined ||
        ONLY_WATCHES.test(command.program ?? '') ||
        // A command in quotes, as `concurrently` takes them.
        command.words.some((word) => word !== script && word.includes(' ') && this.#isWildText(word, seen)) ||
        this.#scriptsRunBy(command).some((name) => this.isWild(name, seen)),
    );
  }

  #withHooks(name: string): readonly string[] {
    return [`pre${name}`, name, `post${name}`].flatMap((key) => this.#scripts.get(key) ?? []);
  }

  /** By name, or by a pattern such as `lint:*` or `/^lint:/`. */
  #scriptsRunBy({ words }: Command): readonly string[] {
    const start = words.findIndex((word) => RUNS_SCRIPTS.test(word));
    const named = start === -1 ? [] : words.slice(start + 1).map((word) => word.replace(/^(?:npm|pnpm|yarn):/, ''));
    const prefixes = named.flatMap((word) => /^(?:\/\^)?([\w:-]+)(?:\.?\*+\/?|\/)$/.exec(word)?.[1] ?? []);
    return [...this.#scripts.keys()].filter(
      (name) => named.includes(name) || prefixes.some((prefix) => name.startsWith(prefix)),
    );
  }
}

function wildWordsOf({ words }: Command): readonly string[] {
  const short = PROGRAMS.filter(([program]) => words.some((word) => program.test(word))).map(([, word]) => word);
  return words.filter(
    (word, index) => (FIXES_OR_WATCHES.test(word) && words[index + 1] !== 'false') || short.includes(word),
  );
}

function replacementFor(word: string, { words }: Command): string {
  if (words.includes('prettier')) return '--check';
  return word.startsWith('-') ? '' : 'run';
}

function missingFlagOf({ words }: Command): readonly [string, string] | undefined {
  const spelled = words.join(' ');
  return RUN_ONCE.find(
    ([start]) => ` ${spelled} `.includes(` ${start} `) && !/--(?:no-watch|watch[= ]false|single-run)/.test(spelled),
  );
}

function replaceWords(script: string, words: string, replacement: string): string {
  const escaped = words.replace(/[^\w -]/g, '\\$&').replaceAll(' ', '\\s+');
  return script.replace(new RegExp(`(^|[\\s"'(&;|])${escaped}(?=$|[\\s"')&;|])`), (_, before: string) =>
    replacement === '' ? before.trim() : before + replacement,
  );
}
