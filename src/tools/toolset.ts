import picomatch from 'picomatch';
import { getOrCreate } from '../model/maps.ts';
import { relative } from '../project/files/paths.ts';
import { TOOLS } from './registry.ts';
import type { Ability, Tool } from './tool.ts';

type FileList = 'loads' | 'readsExports' | 'readsFiles';
type NameList = 'readsMembers' | 'aliasKeys' | 'takesTags' | 'directives' | 'takesPaths' | 'mocks';

export function toolNamed(name: string): Tool | undefined {
  const covers = (pattern: string): boolean =>
    pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return [...TOOLS.values()].find(({ packages }) => packages.some(covers));
}

/** For names that say by themselves which tool they belong to, as `vi.mock` and `'use client'` do. */
export function namesKnownToAnyTool(list: NameList): Set<string> {
  return new Set([...TOOLS.values()].flatMap((tool) => tool[list] ?? []));
}

/** The tools and libraries that one package uses, known or not. */
export class Toolset {
  readonly known: readonly Tool[];
  /** One of them cannot parse `let` and `const`. */
  readonly es5Parser: string | undefined;
  readonly #folder: string;
  readonly #hasUnknown: boolean;
  readonly #matchers = new Map<FileList, (name: string) => boolean>();

  /** `used` gives the version range of each, where one is declared. */
  constructor(folder: string, used: ReadonlyMap<string, string>) {
    const found = [...used].map(([name, range]) => ({ name, range, tool: toolNamed(name) }));
    const everywhere = [...TOOLS.values()].filter(({ packages }) => packages.length === 0);
    this.known = [...new Set([...everywhere, ...found.flatMap(({ tool }) => tool ?? [])])];
    this.es5Parser = found.find(
      ({ range, tool }) => Number(/\d+/.exec(range)?.[0]) < (tool?.parsesOnlyEs5Below ?? 0),
    )?.name;
    this.#folder = folder;
    this.#hasUnknown = found.some(({ tool }) => !tool);
  }

  may(ability: Ability): boolean {
    return this.#hasUnknown || this.known.some(({ can }) => can.includes(ability));
  }

  lists(list: NameList, name: string): boolean {
    return this.known.some((tool) => tool[list]?.includes(name));
  }

  matches(list: FileList, file: string): boolean {
    const matches = getOrCreate(this.#matchers, list, () =>
      picomatch(
        this.known.flatMap((tool) => tool[list] ?? []),
        { dot: true },
      ),
    );
    const name = relative(this.#folder, file);
    // In an integrated monorepo, one manifest serves the applications under apps/.
    return matches(name) || matches(name.replace(/^apps\/[^/]+\//, ''));
  }

  /** Whether one of them is known to load this file by its name. */
  loads(file: string): boolean {
    return this.matches('loads', file) || this.matches('readsExports', file) || this.matches('readsFiles', file);
  }
}
