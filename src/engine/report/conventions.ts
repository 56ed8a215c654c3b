import { getOrCreate, groupBy, lazy } from '../../model/maps.ts';
import { isTypeScript, isTypeScriptSource } from '../../project/files/file-kinds.ts';
import type { Package } from '../../project/packages/packages.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { type Piece, lineBreakOf, standingAlone } from '../../project/writing/pieces.ts';
import { type GenericArrays, genericArraysIn, hasStandardArrays, respelled } from '../../syntax/array-spelling.ts';
import { Toolbox } from '../../tools/toolbox.ts';

/** Brings new code in line with what a package's linter may ask, in ways that change no meaning. */
export class Conventions {
  readonly #repository: Repository;
  readonly #arrays = new Map<Package, GenericArrays>();
  readonly #sources = lazy(() => {
    const { files, packages } = this.#repository;
    const typed = [...files.values()].filter(({ path }) => isTypeScriptSource(path));
    return groupBy(typed, ({ path }) => packages.ownerOf(path));
  });

  constructor(repository: Repository) {
    this.#repository = repository;
  }

  withArraysRespelled(file: string, pieces: readonly Piece[]): readonly Piece[] {
    if (!isTypeScript(file) || !pieces.some(({ after }) => after.includes('[]'))) return pieces;
    const owner = this.#repository.packages.ownerOf(file);
    const texts = (): readonly string[] => (this.#sources().get(owner) ?? []).map(({ text }) => text);
    const generic = getOrCreate(this.#arrays, owner, () => genericArraysIn(texts()));
    if (generic === 'none' || !hasStandardArrays(this.#repository.onDisk(file).text)) return pieces;
    return pieces.map((piece) => {
      const { before, after, restore } = standingAlone(piece);
      return { ...piece, after: restore(respelled(before, after, generic, file)) };
    });
  }

  /** `lines-between-class-members` may allow one member right after another only if the first takes one line. */
  withLongMembersSpaced(file: string, pieces: readonly Piece[]): readonly Piece[] {
    if (!Toolbox.for(this.#repository).of(file).enforces('exceptAfterSingleLine')) return pieces;
    const { text } = this.#repository.onDisk(file);
    return pieces.map((piece) => {
      const { before, after, end, isClassMember } = piece;
      const hasGrown = after.split('\n').length > before.split('\n').length;
      const touchesNext = /^[ \t]*[^\s}]/.test(text.slice(end, text.indexOf('\n', end)));
      return isClassMember && hasGrown && touchesNext ? { ...piece, after: after + lineBreakOf(after) } : piece;
    });
  }
}
