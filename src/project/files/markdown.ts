import fs from 'node:fs';
import type { Token } from 'marked';
import { countAtMost } from '../../model/lines.ts';
import { decode } from './encoding.ts';
import library from './marked.cjs';

const SCRIPT =
  /<script\b|\b(?:import|require)\s*\(\s*['"`]|^\s*(?:import\s*[{*'"]|import\s+[\w$]+\s*(?:,|from\b)|export\s*[{*])/im;

/** VitePress, Docusaurus, mdsvex and their kin run a page's scripts and imports, though not its examples. */
export function runsScripts(page: string): boolean {
  let text: string;
  try {
    text = decode(fs.readFileSync(page)).text;
  } catch {
    return false;
  }
  if (!SCRIPT.test(text)) return false;
  const marked = library.createMarked();
  try {
    const parts: string[] = [];
    void marked.walkTokens(marked.lexer(text), (token) => void parts.push(liveTextOf(token)));
    return parts.some((part) => SCRIPT.test(part));
  } catch {
    // Too deeply nested to tell.
    return true;
  }
}

export function isMarkdown(path: string): boolean {
  return /\.(?:mdx?|markdown|svx)$/.test(path);
}

/** Gives a test for offsets in paragraphs that have no brace, assignment or call, and so do nothing with a bare name. */
export function proseIn(page: string): (offset: number) => boolean {
  const starts = [0, ...[...page.matchAll(/\n\s*\n/g)].map(({ index }) => index)];
  const isProse = starts.map((start, index) => !/[{}=]|\+\+|\w--|--\w|\w\(/.test(page.slice(start, starts[index + 1])));
  return (offset) => isProse[countAtMost(starts, offset, (start) => start) - 1] === true;
}

/** The page with spaces in place of its fenced examples and quoted names, which never run. No offset moves. */
export function withoutExamples(page: string): string {
  // The lexer reads every line end as one character.
  const text = page.replace(/\r(?=\n)/g, ' ');
  const parts: string[] = [];
  let cursor = 0;
  const blank = (token: Token): void => {
    const isExample = token.type === 'code' && token.codeBlockStyle !== 'indented' && token.lang !== 'mdx-code-block';
    // With a brace it may be a template literal or an interpolation, and after a parenthesis a module's path.
    const isQuoted = token.type === 'codespan' && !token.raw.includes('{');
    const start = isExample || isQuoted ? text.indexOf(token.raw, cursor) : -1;
    if (start === -1 || (isQuoted && text[start - 1] === '(')) return;
    const end = start + token.raw.length;
    parts.push(page.slice(cursor, start), page.slice(start, end).replace(isQuoted ? /[^`\r\n]/g : /[^\r\n]/g, ' '));
    cursor = end;
  };
  try {
    const marked = library.createMarked();
    void marked.walkTokens(marked.lexer(text), blank);
  } catch {
    // Too deeply nested to tell.
    return page;
  }
  return parts.join('') + page.slice(cursor);
}

function liveTextOf(token: Token): string {
  if (token.type === 'code') return token.lang === 'mdx-code-block' ? token.text : '';
  if (token.type === 'html') return token.raw;
  // Front matter parses as a heading.
  const parts =
    token.type === 'paragraph' || token.type === 'text' || token.type === 'heading' ? (token.tokens ?? []) : [];
  return parts.map((part) => (part.raw.includes('`') ? '' : part.raw)).join('');
}
