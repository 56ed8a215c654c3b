import { type Diagnostic, DiagnosticCategory, type Program } from 'typescript/sync';
import { groupBy } from '../../model/maps.ts';
import type { Place } from '../../model/sites.ts';
import { isDeclaration, isTypeScript } from '../../project/file-kinds.ts';
import type { Compiler, Overlay } from './compiler.ts';
import type { Unit } from './units.ts';

export interface CompilerError extends Place {
  readonly code: number;
  readonly message: string;
}

const ERROR: number = DiagnosticCategory.Error;
/** Octal literals and escapes, which the compiler rejects but sloppy JavaScript allows. */
const LEGACY_OCTALS: ReadonlySet<number> = new Set([1121, 1487, 1488, 1489]);

export function syntaxErrorsIn(program: Program, files: readonly string[]): CompilerError[] {
  if (files.length === 0) return [];
  const errors = errorsAmong(program.getSyntacticDiagnostics(files));
  return errors.filter(({ file, code }) => isTypeScript(file) || !LEGACY_OCTALS.has(code));
}

/** The errors in the given files, under every tsconfig that covers them. */
export function findErrors(compiler: Compiler, overlay: Overlay, files: Iterable<string>): CompilerError[] {
  const pairs = [...files].flatMap((file) => compiler.unitsOf(file).map((unit) => ({ unit, file })));
  return [...groupBy(pairs, ({ unit }) => unit)].flatMap(([unit, members]) => {
    const names = members.map(({ file }) => file);
    return errorsInUnit(compiler, unit, overlay, names);
  });
}

function errorsInUnit(compiler: Compiler, unit: Unit, overlay: Overlay, files: readonly string[]): CompilerError[] {
  const typed = files.filter((file) => isTypeChecked(compiler, unit, file));
  const edited = files.filter((file) => overlay.has(file));
  if (typed.length === 0 && edited.length === 0) return [];
  const { program, close } = compiler.open(typed.length > 0 ? unit : compiler.combined, overlay);
  const errors = syntaxErrorsIn(program, edited);
  if (typed.length > 0) {
    // Asked about the whole program, the compiler checks files in parallel.
    const wanted = new Set(typed);
    const isMost = typed.length > 20 && typed.length > unit.files.length / 2 && !importsOtherUnits(compiler, unit);
    const semantic = errorsAmong(program.getSemanticDiagnostics(isMost ? undefined : typed));
    const emitted = unit.options.declaration ? errorsAmong(program.getDeclarationDiagnostics(typed)) : [];
    for (const error of [...semantic, ...emitted]) if (wanted.has(error.file)) errors.push(error);
  }
  close();
  return errors;
}

function importsOtherUnits({ repository }: Compiler, unit: Unit): boolean {
  const own = new Set(unit.files);
  return unit.files.some((file) => repository.importsOf(file).some((target) => !own.has(target)));
}

function isTypeChecked({ repository }: Compiler, { options }: Unit, file: string): boolean {
  if (isDeclaration(file)) return options.skipLibCheck !== true;
  if (isTypeScript(file) || options.checkJs) return true;
  return repository.files.get(file)?.text.includes('@ts-check') === true;
}

function errorsAmong(diagnostics: readonly Diagnostic[]): CompilerError[] {
  return diagnostics.flatMap((diagnostic) => {
    const { fileName: file, pos: offset, code, category } = diagnostic;
    return file && category === ERROR ? [{ file, offset, code, message: fullText(diagnostic) }] : [];
  });
}

function fullText({ text, messageChain = [] }: Diagnostic): string {
  return [text, ...messageChain.map(fullText)].join('\n');
}
