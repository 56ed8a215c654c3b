import type { Range } from '../model/sites.ts';
import { Layout } from './layout.ts';

/** A comment that is addressed to a linter, a compiler or a coverage tool, and is about some code. */
export interface ToolComment extends Range {
  readonly text: string;
  /** `line`: its own line or the next ones. `node`: the construct that follows it. `region`: all up to its undoing. */
  readonly reach: 'line' | 'node' | 'region';
  /** For a `node`, as far as that node's first line. */
  readonly covers: Range;
}

// No list of tools: `anything-ignore` and `anything:disable` are how they all spell it.
const TOOL_COMMENT =
  /(?:\/\/+|\/\*+)\s*(?:[\w@:-]+[-:](?:disable|ignore|expect-error|suppress)|(?:istanbul|[cv]8|node:coverage|jshint) ignore|\$Flow[A-Z]|NOSONAR|nosemgrep|noinspection|codeql\[|Stryker disable next-line)/g;
const FOR_NODES = /^\W*(?:istanbul|prettier-|dprint-)/;
const FOR_REGIONS =
  /^\W*(?:\w+lint[-:]disable(?![-\w])|\S+[ -]ignore[ :-](?:start|stop|end|file|all)\b|\S+-(?:file|all|start|end)\b)/;

export function toolCommentsIn(text: string): ToolComment[] {
  const layout = new Layout(text);
  return [...text.matchAll(TOOL_COMMENT)].flatMap(({ 0: opening, index: start }): readonly ToolComment[] => {
    if (opening.includes('immutify-')) return [];
    const end = opening.startsWith('//') ? layout.lineEnd(start) : text.indexOf('*/', start + 2) + 2 || text.length;
    const comment = { start, end: Math.max(end, start + opening.length), text: text.slice(start, end) };
    if (FOR_REGIONS.test(comment.text)) return [{ ...comment, reach: 'region', covers: regionAfter(text, comment) }];
    const reach = FOR_NODES.test(comment.text) ? 'node' : 'line';
    return [{ ...comment, reach, covers: linesCoveredBy(text, layout, comment) }];
  });
}

/** The code that each comment covers by its line, less the spaces. A formatter must leave this as it is. */
export function coveredLinesOf(text: string): string {
  const byLine = toolCommentsIn(text).filter(({ reach }) => reach === 'line');
  return byLine.map(({ covers }) => text.slice(covers.start, covers.end).replace(/\s/g, '')).join('\n');
}

function regionAfter(text: string, { end }: Range): Range {
  const undoing = /lint[-:]enable\b/.exec(text.slice(end));
  return { start: end, end: undoing ? end + undoing.index : text.length };
}

function linesCoveredBy(text: string, layout: Layout, comment: Range & { readonly text: string }): Range {
  const { start, end } = comment;
  const isTrailing =
    /\w/.test(text.slice(layout.lineStart(start), start)) && !/\bnext\b|@ts-|ignore (?:if|else)/.test(comment.text);
  if (isTrailing || /(?<!next)-line\b|:line\b|NOSONAR/.test(comment.text))
    return { start: layout.lineStart(start), end: layout.lineEnd(end) };
  // In JSX, a brace closes the comment.
  const first = layout.nextTokenAt(text[start - 1] === '{' && text[end] === '}' ? end + 1 : end);
  let last = layout.lineEnd(first);
  for (let more = Number(/ignore next (\d+)/.exec(comment.text)?.[1] ?? 1) - 1; more > 0 && last < text.length; more--)
    last = layout.lineEnd(last + layout.lineBreakAt(last).length);
  return { start: first, end: last };
}
