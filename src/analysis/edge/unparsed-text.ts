import { getOrCreate, reachableFrom } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isHtml, isMinified, isScript } from '../../project/files/file-kinds.ts';
import { wordMatchesIn } from '../../project/files/import-scan.ts';
import { isMarkdown, proseIn } from '../../project/files/markdown.ts';
import type { FileScopes } from '../scopes/bindings.ts';
import { isGlobalScript } from '../scopes/strictness.ts';
import type { Sources } from '../sources.ts';
import type { AngularTemplates } from './angular-templates.ts';
import { preprocessorCommentIn } from './unseen-compilers.ts';

const QUOTED_KEYS: readonly string[] = /* @__PURE__ */ Object.freeze(["['", '["']);

/** What follows a member that is looked into or called, and so is not assigned. */
const LOOKS_INSIDE = /^(?:['"]\])?(?:\??\.\w|[([])/;
/** No checker reads a page, so only the plain forms count there: an assignment, a two-way binding or a `delete`. */
const ASSIGNED = /^(?:['"]\])?\s*(?:[-+*/%&|^?]*=(?!=)|\+\+|--)/;
const STARTS_WRITE = /(?:model\b\S*|\bbind:\S*|\)\]=\S*|\bdelete \S*|(?:\+\+|--)\S*)$/i;
const CONTEXT = 80;

/** The words of the files whose code is not parsed. */
export class UnparsedText {
  readonly #words = new Map<string, Place>();
  /** By word, then by the folder of the package that has it. */
  readonly #members = new Map<string, Map<string, Place>>();
  readonly #imports = new Map<string, ReadonlySet<string>>();
  readonly #sources: Sources;

  constructor(sources: Sources, angular: AngularTemplates) {
    this.#sources = sources;
    for (const file of sources.paths) {
      const text = sources.repository.files.get(file)?.text ?? '';
      const isUnparsed = sources.isOpaque(file)
        ? !angular.hasRead(file)
        : file.includes('.astro.') || preprocessorCommentIn(text) !== undefined;
      const saved = isUnparsed ? sources.repository.onDisk(file).text : '';
      const isPage = isMarkdown(file) || isHtml(file);
      // It is a build of some source, whose writes count there.
      const isBundle = isScript(file) && isMinified(saved);
      const isProse = isMarkdown(file) ? proseIn(saved) : (): boolean => false;
      for (const { 0: word, index: offset } of wordMatchesIn(saved)) {
        const isMember = saved[offset - 1] === '.' || QUOTED_KEYS.includes(saved.slice(offset - 2, offset));
        if (isMember || !isProse(offset)) getOrCreate(this.#words, word, () => ({ file, offset }));
        if (!isMember || isBundle || !mayBeWritten(saved, offset, offset + word.length, isPage)) continue;
        const places = getOrCreate(this.#members, word, () => new Map<string, Place>());
        getOrCreate(places, this.#packageOf(file), () => ({ file, offset }));
      }
    }
  }

  /** A possible write after a dot or by a quoted key, in a package that can see the types of this file. */
  memberMentionOf(word: string, scopes: FileScopes): Place | undefined {
    const canSee = (folder: string): boolean =>
      isGlobalScript(scopes) || this.#importedBy(folder).has(scopes.file.fileName);
    return [...(this.#members.get(word) ?? [])].find(([folder]) => canSee(folder))?.[1];
  }

  mentionOf(word: string): Place | undefined {
    return this.#words.get(word);
  }

  #importedBy(folder: string): ReadonlySet<string> {
    const { paths, repository } = this.#sources;
    const own = (): readonly string[] => paths.filter((path) => this.#packageOf(path) === folder);
    return getOrCreate(this.#imports, folder, () => reachableFrom(own(), (path) => repository.importsOf(path)));
  }

  #packageOf(file: string): string {
    return this.#sources.repository.packages.ownerOf(file).folder;
  }
}

function mayBeWritten(text: string, start: number, end: number, isPage: boolean): boolean {
  const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(end, end + CONTEXT)];
  return !LOOKS_INSIDE.test(after) && (!isPage || ASSIGNED.test(after) || STARTS_WRITE.test(before));
}
