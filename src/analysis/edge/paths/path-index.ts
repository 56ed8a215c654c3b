import { posix } from 'node:path';
import picomatch from 'picomatch';
import { append, getOrCreate } from '../../../model/maps.ts';
import { isScript } from '../../../project/files/file-kinds.ts';
import { LONGEST_PATH, ancestors, isAbsolute, isInside, parentOf } from '../../../project/files/paths.ts';
import type { Repository } from '../../../project/repository/repository.ts';
import { UNKNOWN_PART } from './path-expressions.ts';

/** The scripts that a path in code can mean. */
export interface Named {
  readonly files: readonly string[];
  /** It names a file, and not a folder or a pattern. */
  readonly isExact: boolean;
}

const NOTHING: Named = { files: [], isExact: false };

/** Matches the paths that code and manifests name against the files of a batch. */
export class PathIndex {
  readonly #repository: Repository;
  readonly #files: ReadonlySet<string>;
  readonly #byFolder = new Map<string, string[]>();
  readonly #byName = new Map<string, string[]>();
  readonly #known = new Map<string, Named>();
  /** To name one of these is to name the whole project, which says nothing of any file. */
  readonly #broadFolders: ReadonlySet<string>;

  constructor(repository: Repository, paths: readonly string[]) {
    this.#repository = repository;
    this.#files = new Set(paths.filter(isScript));
    for (const path of this.#files) {
      append(this.#byName, posix.basename(path), path);
      for (const folder of ancestors(parentOf(path))) append(this.#byFolder, folder, path);
    }
    const projects = repository.packages.all.filter(({ folder }) => !repository.isTest(`${folder}/`));
    this.#broadFolders = new Set(projects.flatMap(({ folder }) => [`${folder}/src`, ...ancestors(folder)]));
  }

  /**
   * A relative path may start at the file that names it, at its package or at the root. `isUsed` says that it is known to
   * be read or loaded, so that a bare word is a folder, and `src` means what is in it.
   */
  find(path: string, namer: string, isUsed = false): Named {
    if (
      path.length > LONGEST_PATH ||
      !(isUsed || /[/.]/.test(path)) ||
      /\s|:\/\//.test(path.replace(parentOf(namer), '').replace(this.#repository.root, ''))
    )
      return NOTHING;
    if (path.startsWith(UNKNOWN_PART)) return this.#byEnding(path);
    const { root, packages } = this.#repository;
    const bases = isAbsolute(path) ? [''] : new Set([parentOf(namer), packages.ownerOf(namer).folder, root]);
    // Only a path that is written as one is taken for a folder: `utils/${name}` may be anything.
    const isWrittenAsPath = isUsed || /^\.{0,2}\/|^\.$|\*/.test(path);
    const found = [...bases].map((base) => this.#at(posix.join(base, path).replace(/(?<=.)\/$/, ''), isUsed));
    return (
      found.find(({ isExact, files }) => isExact && files.length > 0) ??
      (isWrittenAsPath ? found : []).find(({ files }) => files.length > 0) ??
      NOTHING
    );
  }

  #at(path: string, isUsed: boolean): Named {
    if (this.#files.has(path)) return { files: [path], isExact: true };
    const folder = [...ancestors(path)].find((above) => this.#byFolder.has(above));
    if (!folder || !isInside(this.#repository.root, folder)) return NOTHING;
    return getOrCreate(this.#known, `${isUsed} ${path}`, () => {
      const [inside, rest] = [this.#byFolder.get(folder) ?? [], path.slice(folder.length + 1)];
      if (rest !== '' && !/[*{]/.test(rest) && !rest.includes(UNKNOWN_PART))
        return {
          files: this.#repository.resolver.builds.filesAt(path).filter((file) => this.#files.has(file)),
          isExact: true,
        };
      if (this.#broadFolders.has(folder) && !(isUsed && folder.endsWith('/src')) && !/\w[.-]|[.-]\w+\./.test(rest))
        return NOTHING;
      const matches = picomatch(`${rest.replaceAll(UNKNOWN_PART, '{*,**/*}') || '*'}{,/**}`, { dot: true });
      return { files: inside.filter((file) => matches(file.slice(folder.length + 1))), isExact: false };
    });
  }

  #byEnding(path: string): Named {
    const ending = path.slice(path.lastIndexOf(UNKNOWN_PART) + 1).replace(/^(?:\/?\.\.?(?=\/))+/, '');
    const files = this.#byName.get(posix.basename(ending))?.filter((file) => file.endsWith(ending)) ?? [];
    // A bare `index.js` after an unknown folder may be any of a hundred.
    return { files, isExact: files.length === 1 };
  }
}
