/**
 * What a package can do to source that does not show in its imports. An unknown package can do all of these.
 * - `load`: find modules by itself, by folder or by the names that they export.
 * - `evaluate`: have the arguments of its top-level calls worked out at build time.
 * - `bundle`: fold constants and drop what is unused.
 * - `lint`: apply the recommended rules of ESLint.
 */
export type Ability = 'load' | 'evaluate' | 'bundle' | 'lint';

/**
 * What a function does with its arguments, none of which it writes to.
 * - `inspects`: keeps nothing, and gives a primitive.
 * - `consults`: keeps no argument, but may do anything with what is inside one.
 * - `picks`, `lists`: give one of the elements, or a new array of them, and call their callbacks with them.
 * - `projects`: gives a new object with some of the values, inherited ones too.
 * - `enumerates`: shows its argument again as `options` or `enum`.
 * - `unwraps`: gives its argument, or that one's `value`.
 * - The rest are as React's functions of the same names.
 */
export type Reading =
  | 'inspects'
  | 'consults'
  | 'picks'
  | 'lists'
  | 'projects'
  | 'enumerates'
  | 'unwraps'
  | 'useState'
  | 'useRef'
  | 'useMemo'
  | 'useCallback'
  | 'useEffect'
  | 'memo'
  | 'createElement';

/** What is known of one framework, library or build tool. File patterns are globs, relative to a package. */
export interface Tool {
  /** Names of packages or commands; a closing `*` stands for any ending. With none, it counts in every package. */
  readonly packages: readonly string[];
  readonly can: readonly Ability[];

  /** By module, its exports that only read, separated by spaces. `()` is the module itself. Any other may do anything. */
  readonly readers?: Readonly<Record<string, Readonly<Partial<Record<Reading, string>>>>>;
  /** Files whose exports it uses, whether or not code imports them too. */
  readonly loads?: readonly string[];
  /** Files whose exported declarations it may read without running them. */
  readonly readsExports?: readonly string[];
  /** Files that it may read whole without running them. */
  readonly readsFiles?: readonly string[];
  /** Members of a component or class that it reads as syntax. */
  readonly readsMembers?: readonly string[];
  /** Files in which it reads the types of a class's fields and results, and knows no read-only collection. */
  readonly readsClassTypes?: readonly string[];
  /** It reads the declaration behind a `typeof` as syntax. */
  readonly readsTypeQueries?: true;
  /** It works out the arguments of its calls, and the props of its elements, wherever they are written. */
  readonly evaluatesEverywhere?: true;
  /** Keys of its config under which a path only names a module. */
  readonly aliasKeys?: readonly string[];

  /** `reads`: an element is a plain call that only reads its props. `compiles`: it is more than that. */
  readonly jsx?: 'reads' | 'compiles';
  /** Names of HTML and SVG elements that it gives another meaning. */
  readonly takesTags?: readonly string[];
  /** Its class decorators assign no field, but those that their options name. */
  readonly classDecoratorsOnlyRecord?: true;
  /** Directives that change nothing about variables and values. */
  readonly directives?: readonly string[];

  /** Calls that take a module's path and cannot reach its private variables. */
  readonly takesPaths?: readonly string[];
  /** Calls that replace a module with what their factory returns, and are moved to the top of the file. */
  readonly mocks?: readonly string[];
  /** The hidden folder that it writes a tsconfig to, and the command that does so. */
  readonly generates?: { readonly folder: string; readonly command: string };
  /** The files in which a project sets its rules. */
  readonly lintConfigs?: readonly string[];
  /** Rules beyond the recommended ones that it turns on. */
  readonly lintRules?: readonly string[];
  /** The longest line that its rules allow. */
  readonly lineLimit?: number;
  /** It may build `[...items]` as `[].concat(items)`, which is only right for an array. */
  readonly spreadsOnlyArrays?: true;
  /** Below this major version, it cannot parse `let` and `const`. */
  readonly parsesOnlyEs5Below?: number;
}
