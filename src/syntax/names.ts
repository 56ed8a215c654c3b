import { isReserved } from '../model/reserved.ts';
import type { Range } from '../model/sites.ts';

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** Hands out names for new locals that collide with nothing and hide nothing. */
export class Names {
  readonly #text: string;
  readonly #isTopLevelName: (name: string) => boolean;
  readonly #wordsByScope = new Map<number, ReadonlySet<string>>();
  readonly #owners = new Map<string, string>();

  constructor(text: string, isTopLevelName: (name: string) => boolean) {
    this.#text = text;
    this.#isTopLevelName = isTopLevelName;
  }

  /**
   * The first free name among the `candidates`, which are all for `base`. `scope` is the outermost function around the
   * new local, and `avoiding` the names that the same rewrite has already taken.
   */
  firstFree(base: string, candidates: readonly string[], scope: Range, avoiding: readonly string[] = []): string {
    const words = this.#wordsByScope.get(scope.start) ?? new Set(this.#text.slice(scope.start, scope.end).match(WORD));
    this.#wordsByScope.set(scope.start, words);
    // `a` and `_a` would otherwise both get `currentA`.
    const ownerOf = (name: string): string => this.#owners.get(`${scope.start} ${name}`) ?? base;
    const isFree = (name: string): boolean =>
      !isReserved(name) &&
      !words.has(name) &&
      !this.#isTopLevelName(name) &&
      !avoiding.includes(name) &&
      ownerOf(name) === base;

    let name = candidates.find(isFree);
    for (let suffix = 2; name === undefined; suffix++) name = [`${candidates[0]}${suffix}`].find(isFree);
    this.#owners.set(`${scope.start} ${name}`, base);
    return name;
  }
}

/** `trimmedText`, in the case that `base` is written in. */
export function qualified(qualifier: string, base: string): string {
  const [, sigil = '', stem = base] = /^_*(\$?)(.+?)_*$/su.exec(base) ?? [];
  if (/^[a-z\d]+(?:_[a-z\d]+)+$/.test(stem))
    return `${sigil}${qualifier.replace(/[A-Z]/g, '_$&').toLowerCase()}_${stem}`;
  // A capital marks a class or component; in JSX, a lower-case tag would be an element.
  const isCapitalized = /^[^a-z]/.test(base) && !/^[_$][a-z]/.test(base);
  return sigil + (isCapitalized ? capitalized(qualifier) : qualifier) + capitalized(stem);
}

/** Only ASCII changes case: in a legacy code page, other letters are not what they seem. */
export function capitalized(word: string): string {
  return word.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

const STOCK = /^(?:current|updated|effective|resolved|local|final|revised)$/;
/** A word that says which of several values it is, which is no longer true of the new one. */
const STATE = /^(?:next|new|prev|previous|current|old|last|initial|original|raw|input|maybe)(?=[A-Z][a-z])/;

/** Names for the new value of `base`, best first. `nouns` say what it is for, and stand alone. */
export function candidateNames(
  base: string,
  qualifiers: readonly string[],
  nouns: readonly string[],
): readonly string[] {
  // Nobody calls the next value of `i` `currentI`, or that of `next` `currentNext`.
  if (/^(?:[a-z]|cur|curr|current|next|prev|last|old)$/.test(base)) {
    const withLetter = [...qualifiers, 'working', 'adjusted']
      .filter((word) => !STOCK.test(word))
      .map((word) => qualified(word, base));
    return [
      ...nouns,
      ...(base.startsWith('cur') ? ['cursor'] : []),
      ...(/^[c-w]$/.test(base) ? qualifiers.slice(0, 1) : []),
      ...withLetter,
    ];
  }
  const stem = base.replace(/^_(?=[a-z])/, '').replace(STATE, '');
  const plain = stem.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const isBare = /^[_a-z]/.test(base) && plain !== base;
  const fitting = qualifiers.filter((word) => !base.startsWith(word));
  return [...nouns, ...(isBare ? [plain] : []), ...fitting.map((word) => qualified(word, isBare ? plain : base))];
}
