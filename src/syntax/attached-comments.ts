import { type Edit, type Range, contains } from '../model/sites.ts';
import type { Source } from './source.ts';
import type { ToolComment } from './tool-comments.ts';
import { covers } from './tree.ts';

const LINE_BREAK = /[\r\n]/;

/** A JSDoc cast belongs to the parenthesis right after it, so what is put in front goes before the comment. */
export function aroundCasts(source: Source, edits: readonly Edit[]): readonly Edit[] {
  return edits.map((edit) => {
    if (edit.start !== edit.end || source.text[edit.start] !== '(') return edit;
    const comment = source.commentAt(source.text.slice(0, edit.start).trimEnd().length - 1);
    const isCast = comment && /^\/\*\*[^]*@(?:type|satisfies)\b/.test(source.textOf(comment));
    return isCast ? { ...edit, start: comment.start, end: comment.start } : edit;
  });
}

/** A comment for another tool that the edits would part from its code. */
export function strandedComment(source: Source, edits: readonly Edit[]): ToolComment | undefined {
  return source.toolComments().find((comment) => {
    if (comment.reach === 'region' || edits.some((edit) => covers(edit, comment))) return false;
    const near = edits.filter((edit) => !covers(comment, edit));
    return near.some((edit) => disturbs(source, comment, edit)) || splitsNode(source, comment, near);
  });
}

/** On a covered line, only a word may be replaced, and no line may begin. */
function disturbs({ text }: Source, comment: ToolComment, edit: Edit): boolean {
  const span = { start: Math.min(comment.end, comment.covers.start), end: comment.covers.end };
  if (edit.start === edit.end) {
    const isInside = span.start < edit.start && edit.start < span.end;
    // `/* istanbul ignore if */ let next = size; if (...)`
    return isInside && (LINE_BREAK.test(edit.text) || (edit.start <= comment.covers.start && edit.text.includes(';')));
  }
  const isWord = /^[\p{ID_Continue}$]+$/u.test(text.slice(edit.start, edit.end));
  return overlaps(span, edit) && (!isWord || LINE_BREAK.test(edit.text));
}

function splitsNode(source: Source, { reach, covers: line }: ToolComment, edits: readonly Edit[]): boolean {
  const splits =
    reach === 'node' ? edits.filter(({ text }) => /(?:;|\n)\s*(?:export )?(?:const|let|var) $/.test(text)) : [];
  const ancestry = splits.length > 0 ? source.ancestryOf({ start: line.start, end: line.start + 1 }) : [];
  const node = ancestry.find(({ type, start }) => type === 'VariableDeclaration' && start === line.start);
  return splits.some(({ start }) => node && contains({ start: line.start, end: node.end ?? 0 }, start));
}

function overlaps(left: Range, right: Range): boolean {
  return left.start < right.end && right.start < left.end;
}
