import { spawnSync } from 'node:child_process';
import path from 'node:path';
import plannerPath from './planner-path.cjs';
import type { StockOutcome, StockRequest, StockResponse } from './protocol.ts';

type Options = Readonly<Record<string, unknown>>;

/** The part of jscodeshift's `Transform` that is used. Its own types do not compile without `skipLibCheck`. */
export type StockTransform = (
  file: { readonly path: string; readonly source: string },
  api: { readonly report: (message: string) => void },
  options: Options,
) => string;

/**
 * Makes a transform usable as `jscodeshift -t`. The engine runs in a process of its own, out of reach of the Babel
 * hook that jscodeshift installs, and plans a whole package at once so that later files cost nothing.
 */
export function stockTransform(name: string): StockTransform {
  const planned = new Map<string, StockOutcome>();
  return ({ path: given, source }, api, options) => {
    const file = path.resolve(given);
    // jscodeshift reads every file as UTF-8, so writing another encoding back would damage it.
    if (/[\0\ufffd]/.test(source))
      throw new Error('The file is not UTF-8. Use the immutify command, which keeps encodings.');
    const bom = source.startsWith('\ufeff') ? '\ufeff' : '';
    const text = source.slice(bom.length);
    if (planned.get(file)?.before !== text) {
      const flags = { publicApi: flagIn(options, 'public-api', 'publicApi'), unsafe: flagIn(options, 'unsafe') };
      for (const [key, outcome] of Object.entries(plan({ transform: name, file, source: text, ...flags })))
        planned.set(key, outcome);
    }
    const outcome = planned.get(file);
    if (outcome?.error) throw new Error(outcome.error);
    for (const line of flagIn(options, 'explain') ? (outcome?.skipped ?? []) : []) api.report(line);
    return outcome ? bom + outcome.after : source;
  };
}

function flagIn(options: Options, ...names: readonly string[]): boolean | undefined {
  const value: unknown = names.map((name): unknown => options[name]).find((given) => given !== undefined);
  return value === undefined ? undefined : value !== false && value !== 'false';
}

function plan(request: StockRequest): StockResponse {
  const input = JSON.stringify(request);
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [plannerPath], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(error?.message ?? stderr.trim());
  const response: StockResponse = JSON.parse(stdout);
  return response;
}
