import type { Place } from '../model/sites.ts';
import { isHtml } from '../project/file-kinds.ts';
import type { Sources } from './sources.ts';

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const MEMBER = /(?<=[\w)\]?!]\.)[\w$]+/g;
// `a.name = 1`, `a.name++` and Angular's two-way binding, `[(x)]="a.name"`.
const WRITTEN_MEMBER = /(?<=\.)[\w$]+(?=\s*(?:[-+*/|&?]*=(?!=)|\+\+|--))|(?<=\)\]="[^"]{0,200}\.)[\w$]+(?=")/g;
const INLINE_TEMPLATE = /\btemplate\s*:\s*(?:`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;

/** The words of code that is not parsed: whole files, and the templates of Angular components. */
export class UnparsedText {
  readonly #words = new Map<string, Place>();
  readonly #templateMembers = new Map<string, Place>();
  readonly #templateWrites = new Map<string, Place>();

  constructor(sources: Sources) {
    for (const file of sources.paths) {
      const text = sources.repository.files.get(file)?.text ?? '';
      if (sources.isOpaque(file)) index(this.#words, WORD, text, { file, offset: 0 });
      if (isHtml(file) && !/<script\b/i.test(text)) this.#addTemplate(text, { file, offset: 0 });
      for (const match of text.includes('@Component') ? text.matchAll(INLINE_TEMPLATE) : []) {
        this.#addTemplate(match[0], { file, offset: match.index });
      }
    }
  }

  mentionOf(word: string): Place | undefined {
    return this.#words.get(word);
  }

  /** A template reaches any object that its component does, without importing anything. */
  templateUseOf(member: string, use: 'any' | 'write'): Place | undefined {
    return (use === 'write' ? this.#templateWrites : this.#templateMembers).get(member);
  }

  #addTemplate(text: string, start: Place): void {
    index(this.#templateMembers, MEMBER, text, start);
    index(this.#templateWrites, WRITTEN_MEMBER, text, start);
  }
}

function index(places: Map<string, Place>, pattern: RegExp, text: string, { file, offset }: Place): void {
  for (const match of text.matchAll(pattern)) {
    if (!places.has(match[0])) places.set(match[0], { file, offset: offset + match.index });
  }
}
