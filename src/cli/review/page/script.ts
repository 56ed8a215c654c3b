// Runs in the browser, inlined in the report. Text from the repository only ever becomes text nodes.
import type { PageData, PageFinding, PageHunk, PageLine } from './data.ts';

const PAGE_SIZE = 40;
const MOST_BARS = 20;

type Child = Node | string;

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function byId(id: string): HTMLElement {
  const node = document.getElementById(id);
  if (!node) throw new Error(`The page has no #${id}.`);
  return node;
}

function valueOf(id: string): string {
  const control = byId(id);
  return control instanceof HTMLInputElement || control instanceof HTMLSelectElement ? control.value : '';
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups];
}

/** Only a screenful is built at a time, which keeps thousands of findings quick. */
function paged<Item>(
  container: HTMLElement,
  items: readonly Item[],
  build: (item: Item, index: number) => Node,
  from = 0,
): void {
  container.append(...items.slice(from, from + PAGE_SIZE).map((item, index) => build(item, from + index)));
  const remaining = items.length - from - PAGE_SIZE;
  if (remaining <= 0) return;
  const more = element('button', 'more', `Show more (${remaining.toLocaleString('en')} left)`);
  more.addEventListener('click', () => {
    more.remove();
    paged(container, items, build, from + PAGE_SIZE);
  });
  container.append(more);
}

function showTotals(findings: readonly PageFinding[]): void {
  const changed = findings.filter(({ skip }) => !skip);
  const totals: [number, string][] = [
    [changed.length, 'sites changed'],
    [new Set(changed.map(({ file }) => file)).size, 'files changed'],
    [findings.filter(({ skip }) => skip?.isByDesign).length, 'mutable by design'],
    [findings.filter(({ skip }) => skip?.unlock).length, 'not proved'],
    [findings.filter(({ skip }) => skip && !skip.isByDesign && !skip.unlock).length, 'left alone'],
  ];
  byId('totals').replaceChildren(
    ...totals.map(([count, label]) =>
      element('div', 'total', element('strong', '', count.toLocaleString('en')), label),
    ),
  );
}

function showChart(id: string, groups: readonly [string, readonly PageFinding[]][]): void {
  const largest = groups.toSorted(([, left], [, right]) => right.length - left.length).slice(0, MOST_BARS);
  const rows = largest.map(([name, findings]) => {
    const skipped = findings.filter(({ skip }) => skip).length;
    const bar = (kind: string, count: number): HTMLElement => {
      const part = element('span', kind);
      part.style.width = `${(100 * count) / (largest[0]?.[1].length ?? 1)}%`;
      return part;
    };
    const bars = element('span', 'bar', bar('changed', findings.length - skipped), bar('skipped', skipped));
    return element(
      'div',
      'row',
      element('span', 'name', name),
      bars,
      element('span', 'count', `${findings.length - skipped} / ${skipped}`),
    );
  });
  const rest =
    groups.length > MOST_BARS ? [element('p', 'quiet', `and ${groups.length - MOST_BARS} smaller ones`)] : [];
  byId(id).replaceChildren(...rows, ...rest);
}

function coloured(text: string, kinds: string): Child[] {
  return [...kinds.padEnd(text.length).matchAll(/(.)\1*/g)].map(({ 0: run, 1: kind, index }) => {
    const piece = text.slice(index, index + run.length);
    return kind === ' ' ? piece : element('span', `token-${kind}`, piece);
  });
}

function lineElement({ sign, number, parts, kinds }: PageLine): HTMLElement {
  const kind = { '+': 'added', '-': 'removed' }[sign] ?? '';
  const words = parts.flatMap((part, index) => {
    const from = parts.slice(0, index).join('').length;
    const pieces = coloured(part, kinds.slice(from, from + part.length));
    return index % 2 === 1 ? [element('mark', '', ...pieces)] : pieces;
  });
  return element(
    'div',
    `line ${kind}`,
    element('span', 'number', String(number)),
    element('span', 'sign', sign),
    element('code', '', ...words),
  );
}

function showDiffs(hunks: readonly PageHunk[]): void {
  const container = byId('diffs');
  container.replaceChildren(hunks.length === 0 ? element('p', 'quiet', 'No changes match.') : '');
  paged(container, hunks, ({ file, transforms, lines }, index) => {
    const title = hunks[index - 1]?.file === file ? [] : [element('h3', 'file', file)];
    const tags = element('div', 'tags', ...transforms.map((name) => element('span', 'tag', name)));
    return element('article', 'hunk', ...title, tags, ...lines.map(lineElement));
  });
}

function skipElement({ name, file, line, transform, skip }: PageFinding): HTMLElement {
  const tags = [transform, ...(skip?.unlock ? [skip.unlock] : [])].map((tag) => element('span', 'tag', tag));
  const head = element(
    'div',
    '',
    element('strong', '', name),
    ' ',
    element('span', 'quiet', `${file}:${line}`),
    ...tags,
  );
  const steps = (skip?.steps ?? []).map(({ at, code }) =>
    element('div', 'evidence', element('span', 'quiet', at), element('code', '', code)),
  );
  return element('div', 'skip', head, skip?.detail ? element('div', '', skip.detail) : '', ...steps);
}

function showSkips(findings: readonly PageFinding[], sentences: PageData['sentences']): void {
  const groups = grouped(
    findings.filter(({ skip }) => skip),
    ({ skip }) => skip?.reason ?? '',
  ).toSorted(([, left], [, right]) => right.length - left.length);
  const sections = groups.map(([reason, sites]) => {
    const title = element(
      'summary',
      '',
      element('strong', '', reason),
      element('span', 'tag', String(sites.length)),
      ' ',
      sentences[reason] ?? '',
    );
    const section = element('details', 'reason', title);
    section.open = groups.length === 1 || sites.length <= 3;
    paged(section, sites, skipElement);
    return section;
  });
  byId('skips').replaceChildren(
    ...(sections.length > 0 ? sections : [element('p', 'quiet', 'No skipped sites match.')]),
  );
}

function start(data: PageData): void {
  const hunkTexts = data.hunks.map(({ file, lines }) =>
    [file, ...lines.map(({ parts }) => parts.join(''))].join('\n').toLowerCase(),
  );
  const findingTexts = data.findings.map(({ file, name, skip }) =>
    [file, name, skip?.reason, skip?.steps.at(-1)?.code].join('\n').toLowerCase(),
  );
  const update = (): void => {
    const [transform, owner, text] = [valueOf('transform'), valueOf('package'), valueOf('search').trim().toLowerCase()];
    const matches = (transforms: readonly string[], home: string, searched = ''): boolean =>
      (!transform || transforms.includes(transform)) && (!owner || owner === home) && searched.includes(text);
    const findings = data.findings.filter((finding, index) =>
      matches([finding.transform], finding.package, findingTexts[index]),
    );
    showTotals(findings);
    showChart(
      'by-transform',
      grouped(findings, (finding) => finding.transform),
    );
    showChart(
      'by-package',
      grouped(findings, (finding) => finding.package),
    );
    showDiffs(data.hunks.filter((hunk, index) => matches(hunk.transforms, hunk.package, hunkTexts[index])));
    showSkips(findings, data.sentences);
  };
  byId('transform').append(...data.transforms.map((name) => new Option(name, name)));
  byId('package').append(...data.packages.map((name) => new Option(name, name)));
  byId('errors').append(...data.errors.map((error) => element('p', 'error', error)));
  for (const id of ['transform', 'package', 'search']) byId(id).addEventListener('input', update);
  byId('theme').addEventListener('input', () => (document.documentElement.style.colorScheme = valueOf('theme')));
  update();
}

start(JSON.parse(byId('data').textContent));
