import * as ts from 'typescript/ast';
import { type Checker, TypeFormatFlags } from 'typescript/sync';
import { findInside } from '../../../src/analysis/ast/walk.ts';
import type { Knowledge } from '../../../src/analysis/knowledge.ts';
import type { Place } from '../../../src/model/sites.ts';
import type { Mark } from './marks.ts';
import type { Trial } from './trial.ts';

/** A call with overloads or a conditional result, and what it means while its argument is mutable. */
export interface Choice {
  /** In the trial's text, where every offset is the same whichever marks are read-only. */
  readonly call: { readonly file: string; readonly pos: number; readonly end: number };
  readonly marks: readonly Mark[];
  readonly at: Place;
  /** Its result must stay the same, and not only the signature that it runs. */
  readonly withResult: boolean;
  /** Undefined if the choice is put off to a later call, where it cannot be compared. */
  readonly meaning: string | undefined;
}

export function choiceAt(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  about: Pick<Choice, 'marks' | 'at' | 'withResult'>,
): Choice {
  const { pos, end } = call;
  return {
    call: { file: call.getSourceFile().fileName, pos, end },
    meaning: meaningOf(checker, call, about.withResult),
    ...about,
  };
}

/** The choices that come out otherwise with these marks read-only. */
export function changedChoices(
  { compiler }: Knowledge,
  trial: Trial,
  isReadonly: (mark: Mark) => boolean,
  choices: readonly Choice[],
): readonly Choice[] {
  const open = choices.filter(({ marks }) => marks.some(isReadonly));
  if (open.length === 0) return [];
  const { program, close } = compiler.openAfresh(compiler.combined, trial.texts(isReadonly));
  const changed = open.filter(({ call: { file, pos, end }, meaning, withResult }) => {
    const root = meaning === undefined ? undefined : program.getSourceFile(file);
    const isSame = (node: ts.Node): boolean => ts.isCallOrNewExpression(node) && node.pos === pos && node.end === end;
    const call = root && findInside(root, isSame, (node) => node.pos <= pos && end <= node.end);
    return (
      !call || !ts.isCallOrNewExpression(call) || meaningOf(program.getProject().checker, call, withResult) !== meaning
    );
  });
  close();
  return changed;
}

/** The signature that it runs, and its result. An alias prints the same whether it is read-only or not. */
function meaningOf(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  withResult: boolean,
): string | undefined {
  const { declaration } = checker.getResolvedSignature(call);
  const signature = `${declaration?.path} ${declaration?.index}`;
  if (!withResult) return signature;
  const result = checker.getTypeAtLocation(call);
  const printed = checker.typeToString(result, undefined, TypeFormatFlags.NoTruncation);
  const isPutOff =
    printed.includes('Mark$') && result.getCallSignatures().some(({ typeParameters }) => typeParameters?.length);
  return isPutOff ? undefined : `${signature} ${printed}`;
}
