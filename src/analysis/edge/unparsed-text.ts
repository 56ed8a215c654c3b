import { getOrCreate } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { wordMatchesIn } from '../../project/files/import-scan.ts';
import type { Sources } from '../sources.ts';
import type { AngularTemplates } from './angular-templates.ts';
import { preprocessorCommentIn } from './unseen-compilers.ts';

/** The words of the files whose code is not parsed. */
export class UnparsedText {
  readonly #words = new Map<string, Place>();
  readonly #members = new Map<string, Place>();

  constructor(sources: Sources, angular: AngularTemplates) {
    for (const file of sources.paths) {
      const text = sources.repository.files.get(file)?.text ?? '';
      const isUnparsed = sources.isOpaque(file)
        ? !angular.hasRead(file)
        : file.includes('.astro.') || preprocessorCommentIn(text) !== undefined;
      const saved = isUnparsed ? sources.repository.onDisk(file).text : '';
      for (const { 0: word, index: offset } of wordMatchesIn(saved)) {
        getOrCreate(this.#words, word, () => ({ file, offset }));
        if (saved[offset - 1] === '.' || saved[offset - 2] === '[')
          getOrCreate(this.#members, word, () => ({ file, offset }));
      }
    }
  }

  /** After a dot or a bracket, as a property is written. */
  memberMentionOf(word: string): Place | undefined {
    return this.#members.get(word);
  }

  mentionOf(word: string): Place | undefined {
    return this.#words.get(word);
  }
}
