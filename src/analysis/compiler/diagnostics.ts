import { type Diagnostic, DiagnosticCategory, type Program } from 'typescript/sync';
import { groupBy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isDeclaration, isTypeScript } from '../../project/files/file-kinds.ts';
import type { Compiler, Overlay } from './compiler.ts';
import type { Unit } from './units.ts';

export interface CompilerError extends Place {
  readonly code: number;
  readonly message: string;
  /** Of the code that it is about. */
  readonly length: number;
}

const ERROR: number = DiagnosticCategory.Error;
/** With fewer characters than this, a second checker repeats more work than it takes over. */
const WORTH_SHARING = 50_000;
const ASSIGNS_CONSTANT = 2588;
const CHECK_PRAGMA = '// @ts-check\n';
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/g;
/** Octal literals and escapes, which the compiler rejects but sloppy JavaScript allows. */
const LEGACY_OCTALS: ReadonlySet<number> = new Set([1121, 1487, 1488, 1489]);

export function syntaxErrorsIn(program: Program, files: readonly string[]): readonly CompilerError[] {
  if (files.length === 0) return [];
  const errors = errorsAmong(program.getSyntacticDiagnostics(files));
  return errors.filter(({ file, code }) => isTypeScript(file) || !LEGACY_OCTALS.has(code));
}

/** The errors in the given files, under every tsconfig that covers them. */
export function findErrors(compiler: Compiler, overlay: Overlay, files: Iterable<string>): readonly CompilerError[] {
  const pairs = [...files].flatMap((file) => compiler.unitsToCheck(file).map((unit) => ({ unit, file })));
  const errors = [...groupBy(pairs, ({ unit }) => unit)].flatMap(([unit, members]) => {
    const names = members.map(({ file }) => file);
    return errorsInUnit(compiler, unit, overlay, names);
  });
  const unchecked = pairs.filter(({ unit, file }) => !isTypeScript(file) && !isTypeChecked(compiler, unit, file));
  return [...errors, ...constantsAssignedIn(compiler, overlay, new Set(unchecked.map(({ file }) => file)))];
}

/** What importers can see of each file. A file whose declarations cannot be written out has no entry. */
export function declarationsOf(
  compiler: Compiler,
  overlay: Overlay,
  files: readonly string[],
): ReadonlyMap<string, string> {
  const { program, close } = compiler.open(compiler.combined, overlay);
  const { outputFiles, diagnostics } = program.getDeclarationEmit(files);
  close();
  const outputs = diagnostics.length > 0 ? [] : [...outputFiles].filter(([name]) => isDeclaration(name));
  return new Map(outputs.map(([, { sourceFileName = '', text }]) => [sourceFileName, text]));
}

function errorsInUnit(
  compiler: Compiler,
  unit: Unit,
  overlay: Overlay,
  files: readonly string[],
): readonly CompilerError[] {
  const typed = files.filter((file) => isTypeChecked(compiler, unit, file));
  const edited = files.filter((file) => overlay.has(file));
  if (typed.length === 0 && edited.length === 0) return [];
  const { program, close, twin: openTwin } = compiler.open(typed.length > 0 ? unit : compiler.combined, overlay);
  const errors = syntaxErrorsIn(program, edited);
  const [own, others] = sharesOf(compiler, typed);
  if (own.length > 0) compiler.ahead(program.getSemanticDiagnostics.gen(own));
  // A program checks one file at a time, so a second one takes the other share.
  const smallest = own.at(-1);
  const twin = smallest && others.length > 0 ? openTwin(smallest) : undefined;
  const otherErrors = twin ? typeErrorsIn(twin.program, unit, others) : [];
  const byFile = groupBy([...typeErrorsIn(program, unit, own), ...otherErrors], ({ file }) => file);
  twin?.close();
  close();
  return [...errors, ...typed.flatMap((file) => byFile.get(file) ?? [])];
}

/** A net under the analysis of scopes, for JavaScript that the project does not check. With no overlay, the originals are meant. */
function constantsAssignedIn(
  compiler: Compiler,
  overlay: Overlay,
  files: ReadonlySet<string>,
): readonly CompilerError[] {
  const texts = [...files].flatMap((file): readonly (readonly [string, string])[] => {
    const text = overlay.size === 0 ? compiler.repository.files.get(file)?.text : overlay.get(file);
    return text === undefined ? [] : [[file, CHECK_PRAGMA + text.replace(/^#!/, '//')]];
  });
  if (texts.length === 0) return [];
  const { program, close } = compiler.open(compiler.combined, new Map(texts));
  const errors = errorsAmong(program.getSemanticDiagnostics(texts.map(([file]) => file)));
  close();
  return errors.flatMap((error) =>
    error.code === ASSIGNS_CONSTANT ? { ...error, offset: error.offset - CHECK_PRAGMA.length } : [],
  );
}

function typeErrorsIn(program: Program, { options }: Unit, files: readonly string[]): readonly CompilerError[] {
  if (files.length === 0) return [];
  const semantic = program.getSemanticDiagnostics(files);
  return errorsAmong([...semantic, ...(options.declaration ? program.getDeclarationDiagnostics(files) : [])]);
}

/** Two shares with about as much code. They are the same on every machine, so that the errors are too. */
function sharesOf({ repository }: Compiler, files: readonly string[]): readonly [readonly string[], readonly string[]] {
  const sized = files.map((file) => ({
    file,
    size: repository.files.get(file)?.text.replace(BLOCK_COMMENT, '').length ?? 0,
  }));
  if (sized.reduce((total, { size }) => total + size, 0) < WORTH_SHARING) return [[...files], []];
  const shares: readonly [string[], string[]] = [[], []];
  let lead = 0;
  for (const { file, size } of sized.toSorted((left, right) => right.size - left.size)) {
    shares[lead > 0 ? 1 : 0].push(file);
    lead += lead > 0 ? -size : size;
  }
  return shares;
}

export function isTypeChecked({ repository }: Compiler, { options }: Unit, file: string): boolean {
  if (isDeclaration(file)) return options.skipLibCheck !== true;
  if (isTypeScript(file) || options.checkJs) return true;
  return repository.files.get(file)?.text.includes('@ts-check') === true;
}

function errorsAmong(diagnostics: readonly Diagnostic[]): readonly CompilerError[] {
  return diagnostics.flatMap((diagnostic) => {
    const { fileName: file, pos: offset, end, code, category } = diagnostic;
    return file && category === ERROR
      ? [{ file, offset, length: end - offset, code, message: fullText(diagnostic) }]
      : [];
  });
}

function fullText({ text, messageChain = [] }: Diagnostic): string {
  return [text, ...messageChain.map(fullText)].join('\n');
}
