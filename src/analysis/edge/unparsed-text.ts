import type { Place } from '../../model/sites.ts';
import { isHtml } from '../../project/files/file-kinds.ts';
import type { Sources } from '../sources.ts';
import { preprocessorCommentIn } from './unseen-compilers.ts';

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const MEMBER = /(?<=[\w)\]?!]\.)[\w$]+/g;
/** The attributes of an Angular template that can write: `(click)="..."` and `[(value)]="..."`. */
const HANDLER = /\([\w.-]+\)\]?=(?:"[^"]*"|'[^']*')/g;
// In a handler, a name that is assigned, updated or the whole of a two-way binding.
const WRITTEN_NAME = /[\w$]+(?=(?:['"]\])?\s*(?:[-+*/|&?]*=(?![="'])|\+\+|--|=\s*['"]\w*['"]\s*[;'"]|['"]$))/g;
const INLINE_TEMPLATE = /\btemplate\s*:\s*(?:`[^`]*`|'[^'\n]*'|"[^"\n]*")/g;

/** The words of code that is not parsed: whole files, and the templates of Angular components. */
export class UnparsedText {
  /** The properties that event handlers in templates read, and whose values they may change. */
  readonly handlerMembers = new Map<string, Place>();
  readonly #words = new Map<string, Place>();
  readonly #templateMembers = new Map<string, Place>();
  readonly #templateWrites = new Map<string, Place>();

  constructor(sources: Sources) {
    for (const file of sources.paths) {
      const text = sources.repository.files.get(file)?.text ?? '';
      if (sources.isOpaque(file) || preprocessorCommentIn(text) !== undefined)
        index(this.#words, WORD, text, { file, offset: 0 });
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
    for (const { 0: handler, index: offset } of text.matchAll(HANDLER)) {
      const at = { file: start.file, offset: start.offset + offset };
      index(this.#templateWrites, WRITTEN_NAME, handler, at);
      index(this.handlerMembers, MEMBER, handler, at);
    }
  }
}

function index(places: Map<string, Place>, pattern: RegExp, text: string, { file, offset }: Place): void {
  for (const match of text.matchAll(pattern)) {
    if (!places.has(match[0])) places.set(match[0], { file, offset: offset + match.index });
  }
}
