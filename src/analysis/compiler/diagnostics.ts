import { type Diagnostic, DiagnosticCategory, type Program } from 'typescript/sync';
import { groupBy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isDeclaration, isTypeScript } from '../../project/files/file-kinds.ts';
import type { Compiler } from './compiler.ts';
import type { Overlay } from './programs.ts';
import { type Share, inPairs } from './shares.ts';
import type { Unit } from './units.ts';

export interface CompilerError extends Place {
  readonly code: number;
  readonly message: string;
  /** Of the code that it is about. */
  readonly length: number;
}

const ERROR: number = DiagnosticCategory.Error;
const ASSIGNS_CONSTANT = 2588;
const CHECK_PRAGMA = '// @ts-check\n';
/** Octal literals and escapes, which the compiler rejects but sloppy JavaScript allows. */
const LEGACY_OCTALS: ReadonlySet<number> = new Set([1121, 1487, 1488, 1489]);
/** `assert { type: 'json' }`, which older compilers take and ours still parses. */
const IMPORT_ASSERTION = 2880;

export function syntaxErrorsIn(program: Program, files: readonly string[]): readonly CompilerError[] {
  if (files.length === 0) return [];
  const errors = errorsAmong(program.getSyntacticDiagnostics(files));
  return errors.filter(
    ({ file, code }) => code !== IMPORT_ASSERTION && (isTypeScript(file) || !LEGACY_OCTALS.has(code)),
  );
}

/** The errors in the given files, under every tsconfig that covers them. */
export function findErrors(compiler: Compiler, overlay: Overlay, files: Iterable<string>): readonly CompilerError[] {
  const pairs = [...files].flatMap((file) => compiler.unitsToCheck(file).map((unit) => ({ unit, file })));
  const isTyped = ({ unit, file }: (typeof pairs)[number]): boolean => isTypeChecked(compiler, unit, file);
  const shares = [...groupBy(pairs.filter(isTyped), ({ unit }) => unit)].map(([unit, members]) => ({
    unit,
    files: members.map(({ file }) => file),
  }));
  const errors = inPairs(compiler.repository, shares, (share) => startCheck(compiler, overlay, share));
  const byFile = groupBy(errors, ({ file }) => file);
  const unchecked = new Set(pairs.filter((pair) => !isTyped(pair) && !isTypeScript(pair.file)).map(({ file }) => file));
  return [
    ...[...new Set(pairs.map(({ file }) => file))].flatMap((file) => byFile.get(file) ?? []),
    ...errorsInUnchecked(compiler, overlay, unchecked),
  ];
}

/** What importers can see of each file. A file whose declarations cannot be written out has no entry. */
export function declarationsOf(
  compiler: Compiler,
  overlay: Overlay,
  files: readonly string[],
): ReadonlyMap<string, string> {
  const { program, close } = compiler.openAfresh(compiler.combined, overlay);
  const { outputFiles, diagnostics } = program.getDeclarationEmit(files);
  close();
  const outputs = diagnostics.length > 0 ? [] : [...outputFiles].filter(([name]) => isDeclaration(name));
  return new Map(outputs.map(([, { sourceFileName = '', text }]) => [sourceFileName, text]));
}

/** The compiler works on the share until the result is called. */
function startCheck(compiler: Compiler, overlay: Overlay, { unit, files }: Share): () => readonly CompilerError[] {
  const { program, close } = compiler.openAfresh(unit, overlay);
  const garbled = syntaxErrorsIn(
    program,
    files.filter((file) => overlay.has(file)),
  );
  compiler.ahead(program.getSemanticDiagnostics.gen(files));
  return () => {
    const semantic = program.getSemanticDiagnostics(files);
    const undeclarable = unit.options.declaration ? program.getDeclarationDiagnostics(files) : [];
    close();
    return [...garbled, ...errorsAmong([...semantic, ...undeclarable])];
  };
}

/** A net under the analysis of scopes, for JavaScript that the project does not check. With no overlay, the originals are meant. */
function errorsInUnchecked(compiler: Compiler, overlay: Overlay, files: ReadonlySet<string>): readonly CompilerError[] {
  const texts = [...files].flatMap((file): readonly (readonly [string, string])[] => {
    const text = overlay.size === 0 ? compiler.repository.files.get(file)?.text : overlay.get(file);
    return text === undefined ? [] : [[file, CHECK_PRAGMA + text.replace(/^#!/, '//')]];
  });
  if (texts.length === 0) return [];
  const { program, close } = compiler.open(new Map(texts));
  const names = texts.map(([file]) => file);
  const assigned = errorsAmong(program.getSemanticDiagnostics(names)).filter(({ code }) => code === ASSIGNS_CONSTANT);
  const errors = [...syntaxErrorsIn(program, names), ...assigned];
  close();
  return errors.map((error) => ({ ...error, offset: error.offset - CHECK_PRAGMA.length }));
}

/** JavaScript whose inferred types are written out for others, and which can take no annotation to keep them wide. */
export function isDeclaredScript(compiler: Compiler, file: string): boolean {
  return (
    !isTypeScript(file) &&
    compiler.unitsOf(file).some(({ options }) => options.declaration && (options.allowJs ?? options.checkJs))
  );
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
