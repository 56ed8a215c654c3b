import { createHash } from 'node:crypto';
import { diffWordsWithSpace } from 'diff';
import type { MigrateResult } from '../../engine/migrate.ts';
import type { ChangedFile, Finding } from '../../engine/report/types.ts';
import { REASONS } from '../../model/reasons.ts';
import { type DiffLine, type Hunk, hunksBetween, withoutBreak } from '../formats/hunks.ts';
import { reportPageScript } from '../installation.ts';
import { excerpt, place } from '../terminal.ts';
import { tokenKindsOf } from './highlight.ts';
import type { PageData, PageFinding, PageHunk, PageLine } from './page/data.ts';
import { BODY, STYLE } from './page/markup.ts';

const LONGEST_WORD_DIFF = 200;

/** One self-contained page. Its policy allows its own script and style, and nothing else. */
export function formatHtml(result: MigrateResult): string {
  const script = reportPageScript();
  const data = JSON.stringify(pageData(result)).replaceAll('<', String.raw`\u003c`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(STYLE)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>immutify report</title>
<style>${STYLE}</style>
</head>
<body>${BODY}
<script id="data" type="application/json">${data}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

function pageData(result: MigrateResult): PageData {
  return {
    hunks: result.files.flatMap((changed) => hunksOf(changed, result.packageOf(changed.file))),
    findings: result.findings.map((finding) => pageFinding(result, finding)),
    transforms: Object.keys(result.summary.transforms),
    packages: Object.keys(result.summary.packages),
    sentences: Object.fromEntries(Object.entries(REASONS).map(([reason, { sentence }]) => [reason, sentence])),
    errors: result.errors.map((error) => `${place(error)}: ${error.message}`),
  };
}

function pageFinding({ packageOf, lineAt }: MigrateResult, finding: Finding): PageFinding {
  const { file, line, transform, name } = finding;
  const common = { file, line, transform, name, package: packageOf(file) };
  if (finding.status === 'changed') return common;
  const { reason, unlock, evidence, message, category, path = [] } = finding;
  const detail = message.slice(REASONS[reason].sentence.length).trim();
  return {
    ...common,
    skip: {
      reason,
      unlock,
      detail,
      isByDesign: category === 'by-design',
      steps: [...path, evidence].map((step) => ({ at: `${step.file}:${step.line}`, code: excerpt(lineAt(step), 300) })),
    },
  };
}

function hunksOf({ file, before, after, edits }: ChangedFile, owner: string): readonly PageHunk[] {
  return hunksBetween(before, after).map((hunk) => {
    const inside = edits.filter(({ first, last }) => first < hunk.oldStart + hunk.oldLines && last >= hunk.oldStart);
    return {
      file,
      package: owner,
      transforms: [...new Set(inside.flatMap(({ transforms }) => transforms))],
      lines: markedLines(hunk),
    };
  });
}

function markedLines({ lines, oldStart, newStart }: Hunk): readonly PageLine[] {
  const runs: DiffLine[][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (line.sign !== ' ' && run && run[0]?.sign !== ' ') run.push(line);
    else runs.push([line]);
  }
  let [oldLine, newLine] = [oldStart, newStart];
  return runs.flatMap(markRun).map(({ sign, parts }) => {
    const number = sign === '-' ? oldLine : newLine;
    if (sign !== '+') oldLine++;
    if (sign !== '-') newLine++;
    return { sign, number, parts, kinds: tokenKindsOf(parts.join('')) };
  });
}

/** Compares a run's removed lines with its added ones, word by word. */
function markRun(run: readonly DiffLine[]): readonly Pick<PageLine, 'sign' | 'parts'>[] {
  const textsOf = (wanted: string): readonly string[] =>
    run.filter(({ sign }) => sign === wanted).map(({ text }) => withoutBreak(text));
  const [removed, added] = [textsOf('-'), textsOf('+')];
  if (removed.length === added.length && removed.length > 1) {
    const pairs = removed.map((text, index) =>
      markRun([
        { sign: '-', text },
        { sign: '+', text: added[index] ?? '' },
      ]),
    );
    return [0, 1].flatMap((side) => pairs.flatMap((pair) => pair[side] ?? []));
  }
  const words =
    removed.length > 0 && added.length > 0
      ? diffWordsWithSpace(removed.join('\n'), added.join('\n'), { maxEditLength: LONGEST_WORD_DIFF })
      : undefined;
  if (!words) return run.map(({ sign, text }) => ({ sign, parts: [withoutBreak(text)] }));
  const side = (sign: '-' | '+'): readonly Pick<PageLine, 'sign' | 'parts'>[] => {
    const lines: string[][] = [['']];
    for (const word of words.filter((found) => !(sign === '-' ? found.added : found.removed))) {
      for (const [index, piece] of word.value.split('\n').entries()) {
        if (index > 0) lines.push(['']);
        const parts = lines.at(-1) ?? [];
        // Marked parts are at odd positions.
        const continues = (parts.length % 2 === 0) === (word.added || word.removed);
        parts.push((continues ? (parts.pop() ?? '') : '') + piece);
      }
    }
    return lines.map((parts) => ({ sign, parts }));
  };
  return [...side('-'), ...side('+')];
}
