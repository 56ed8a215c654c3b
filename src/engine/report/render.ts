import type { Problem } from '../../model/errors.ts';
import { groupBy } from '../../model/maps.ts';
import { canEncode, encode } from '../../project/files/encoding.ts';
import type { Repository } from '../../project/repository/repository.ts';
import { Formatter } from '../../project/writing/formatter.ts';
import { joined } from '../../project/writing/pieces.ts';
import { coveredLinesOf } from '../../syntax/tool-comments.ts';
import { type Change, savedTextWith } from '../changes.ts';
import { Conventions } from './conventions.ts';
import { piecesOf } from './edited-pieces.ts';

export interface Rendered {
  readonly text: string;
  readonly bytes: Buffer;
}

/** Gives the final contents of the files that some changes edit: spliced, formatted as before, and encoded as before. */
export class Renderer {
  readonly #repository: Repository;
  readonly #formatter: Formatter;
  readonly #conventions: Conventions;
  readonly #latest = new Map<string, Rendered & { readonly spliced: string }>();

  constructor(repository: Repository) {
    this.#repository = repository;
    this.#conventions = new Conventions(repository);
    this.#formatter = new Formatter(repository.packages);
  }

  warnings(): readonly Problem[] {
    return this.#formatter.warnings();
  }

  original(file: string): Rendered {
    return this.#encoded(file, this.#repository.onDisk(file).text);
  }

  async render(changes: readonly Change[]): Promise<ReadonlyMap<string, Rendered>> {
    const rendered = new Map<string, Rendered>();
    for (const [file, own] of groupBy(changes, (change) => change.file)) {
      const spliced = savedTextWith(this.#repository, file, own);
      const known = this.#latest.get(file);
      const result =
        known?.spliced === spliced
          ? known
          : { spliced, ...this.#encoded(file, await this.#soundlyFormatted(file, own)) };
      this.#latest.set(file, result);
      rendered.set(file, result);
    }
    return rendered;
  }

  /** By the path on disk. */
  async bytes(changes: readonly Change[]): Promise<ReadonlyMap<string, Buffer>> {
    return new Map(
      [...(await this.render(changes))].map(([file, { bytes }]) => [this.#repository.onDisk(file).path, bytes]),
    );
  }

  /** The text with these changes as the project's formatter leaves it, whatever that does to its waivers. */
  async formatted(
    file: string,
    changes: readonly Change[],
  ): Promise<{ readonly spliced: string; readonly formatted: string }> {
    const { path, text } = this.#repository.onDisk(file);
    const pieces = this.#conventions.withArraysRespelled(file, piecesOf(text, changes));
    const formatted = await this.#formatter.keepFormatted(path, text, pieces);
    return {
      spliced: joined(text, pieces),
      formatted: joined(text, this.#conventions.withLongMembersSpaced(file, formatted)),
    };
  }

  async #soundlyFormatted(file: string, changes: readonly Change[]): Promise<string> {
    const { spliced, formatted } = await this.formatted(file, changes);
    const source = this.#repository.files.get(file);
    if (!source) return spliced;
    // A waiver covers one line, so rewrapping that line could uncover an error.
    const isSound = canEncode(formatted, source.encoding) && coveredLinesOf(formatted) === coveredLinesOf(spliced);
    return isSound ? formatted : spliced;
  }

  #encoded(file: string, text: string): Rendered {
    const encoding = this.#repository.files.get(file)?.encoding;
    return { text, bytes: encoding ? encode(text, encoding) : Buffer.from(text) };
  }
}
