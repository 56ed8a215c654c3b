import { createInterface } from 'node:readline';
import type { Decision, ReviewItem } from '../../engine/options.ts';
import { Interrupted } from '../../model/errors.ts';
import { readableDiff } from '../formats/diff.ts';
import { type Colors, place, printable } from '../terminal.ts';

const HELP = `y - accept this change
n - reject it
a - accept it and the rest of this file
t - accept it and the rest of this transform
i - reject it for good, with an immutify-ignore comment
q - quit: keep what is accepted so far, and reject the rest
? - show this help
Ctrl-C leaves without writing anything.
`;

/** Asks about each change in turn, as `git add -p` does. It talks on stderr, so stdout still carries only the report. */
export async function askAboutEach(items: readonly ReviewItem[], colors: Colors): Promise<readonly Decision[]> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const lines = terminal[Symbol.asyncIterator]();
  const interruption = new AbortController();
  terminal.on('SIGINT', () => {
    interruption.abort(new Interrupted('SIGINT'));
    terminal.close();
  });
  const ask = async (position: string): Promise<string> => {
    terminal.setPrompt(colors.blue(`(${position}) Accept this change [y,n,a,t,i,q,?]? `));
    terminal.prompt();
    const line = await lines.next();
    interruption.signal.throwIfAborted();
    const answer = line.done ? 'q' : line.value.trim().toLowerCase().slice(0, 1);
    if (/^[ynatiq]$/.test(answer)) return answer;
    process.stderr.write(HELP);
    return ask(position);
  };

  const decisions: Decision[] = [];
  const [files, transforms] = [new Set<string>(), new Set<string>()];
  try {
    for (const item of items) {
      const isAccepted = files.has(item.file) || item.findings.every(({ transform }) => transforms.has(transform));
      if (!isAccepted) process.stderr.write(describe(item, colors));
      const answer = isAccepted ? 'y' : await ask(`${decisions.length + 1}/${items.length}`);
      if (answer === 'q') break;
      if (answer === 'a') files.add(item.file);
      if (answer === 't') for (const { transform } of item.findings) transforms.add(transform);
      decisions.push(answer === 'i' ? 'ignore' : (answer === 'n' && 'reject') || 'accept');
    }
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
  // What "the rest of this transform" accepted stays accepted after a quit.
  const rest = items.slice(decisions.length);
  return [
    ...decisions,
    ...rest.map(({ findings }): Decision =>
      findings.every(({ transform }) => transforms.has(transform)) ? 'accept' : 'reject',
    ),
  ];
}

function describe(item: ReviewItem, colors: Colors): string {
  const titles = item.findings.map(
    (finding) => `${colors.bold(finding.transform)}  ${printable(finding.name)}  ${colors.dim(place(finding))}`,
  );
  const diffs = [item, ...item.others].map(({ file, before, after }) =>
    readableDiff({ file, before, after: after() }, colors),
  );
  return `\n${titles.join('\n')}\n${diffs.join('')}Why it is safe: ${item.justification}\n`;
}
