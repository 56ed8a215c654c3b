import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { TRANSFORMS } from '../../transforms/registry.ts';
import { groupBy } from '../model/maps.ts';
import { absolute, ancestors, kindOf, parentOf, realPath } from '../project/files/paths.ts';
import type { StockOutcome, StockRequest, StockResponse } from '../stock/protocol.ts';
import { migrate } from './migrate.ts';
import { isSkipped } from './report/types.ts';
import { openScope } from './scope/scope.ts';

/** Plans for stock jscodeshift, which asks about one file at a time and does the writing itself. */
export async function planForStock(request: StockRequest): Promise<StockResponse> {
  if (kindOf(request.file) === 'file') return planOnDisk(request);
  // jscodeshift's test helpers pass a text that is in no file.
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'immutify-'));
  try {
    const file = path.join(folder, path.extname(request.file) ? path.basename(request.file) : 'input.tsx');
    fs.writeFileSync(file, request.source);
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
    const outcome = (await planOnDisk({ ...request, file }))[file];
    return outcome ? { [request.file]: outcome } : {};
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function planOnDisk({ transform, file: given, source, publicApi, unsafe }: StockRequest): Promise<StockResponse> {
  const file = realPath(given);
  const cwd =
    [...ancestors(parentOf(file))].find((folder) => kindOf(absolute(folder, 'package.json'))) ?? parentOf(file);
  const untouched = { [given]: { before: source, after: source, skipped: [] } };
  if (file.includes('/node_modules/')) return untouched;
  // A read-only parameter may only compile together with one in a file that jscodeshift was not given.
  const isAlone = TRANSFORMS.some(({ name, retypesParameters }) => name === transform && retypesParameters);
  const options = { cwd, paths: [isAlone ? file : cwd], texts: new Map([[file, source]]) };
  const { repository, files } = openScope({ ...options, paths: [cwd] });
  if (!files.includes(file)) return untouched;

  const result = await migrate({ ...options, transforms: [transform], publicApi, unsafe });
  const changed = new Map(result.files.map(({ file: name, after }) => [absolute(cwd, name), after]));
  const skipped = groupBy(result.findings.filter(isSkipped), ({ file: name }) => absolute(cwd, name));
  const outcomeOf = (planned: string): StockOutcome => {
    const before = repository.files.get(planned)?.text ?? '';
    const error = result.errors.find(({ file: name }) => absolute(cwd, name) === planned);
    return {
      before,
      after: changed.get(planned) ?? before,
      skipped: (skipped.get(planned) ?? []).map(
        ({ line, column, name, reason, message }) => `${line}:${column} ${name}: ${reason}. ${message}`,
      ),
      ...(error && { error: `${error.line}:${error.column}: ${error.message}` }),
    };
  };
  const others = isAlone ? [] : files;
  return { ...Object.fromEntries(others.map((planned) => [planned, outcomeOf(planned)])), [given]: outcomeOf(file) };
}
