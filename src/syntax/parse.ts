import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';
import type { Fragment, Range } from '../model/sites.ts';
import libraries from './libraries.cjs';

export interface Parsed {
  readonly root: Node;
  readonly comments: readonly Range[];
}

// The compiler has already judged the file. Here a statement is parsed on its own, so nothing about context may count.
const LENIENT: Readonly<ParserOptions> = {
  errorRecovery: true,
  attachComment: false,
  createParenthesizedExpressions: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  allowSuperOutsideMethod: true,
  allowNewTargetOutsideFunction: true,
};

/** jscodeshift's own parser options reject syntax that TypeScript accepts, and its offsets ignore tabs and CRLF. */
export function parseFragment(text: string, { start, end, isClassMember }: Fragment, path: string): Parsed | undefined {
  const [before, after] = isClassMember ? ['class A{', '\n}'] : ['', ''];
  for (const options of dialectsOf(path)) {
    try {
      const file = libraries.babel().parse(before + text.slice(start, end) + after, {
        ...LENIENT,
        ...options,
        startIndex: start - before.length,
        startColumn: 0,
      });
      return { root: file.program, comments: (file.comments ?? []).map(rangeOf) };
    } catch {
      // Try the next dialect.
    }
  }
  return undefined;
}

function dialectsOf(path: string): readonly ParserOptions[] {
  const language: ParserPlugin[] = [];
  if (/\.[cm]?tsx?$/.test(path)) language.push('typescript');
  if (!/\.[cm]?ts$/.test(path)) language.push('jsx');
  const shared: readonly ParserPlugin[] = [
    ...language,
    'decoratorAutoAccessors',
    'deferredImportEvaluation',
    'sourcePhaseImports',
    'explicitResourceManagement',
  ];
  return (['module', 'script'] as const).flatMap((sourceType) =>
    (['decorators-legacy', 'decorators'] as const).map((decorators) => ({
      sourceType,
      plugins: [...shared, decorators],
    })),
  );
}

export function rangeOf({ start, end }: { readonly start?: number | null; readonly end?: number | null }): Range {
  return { start: start ?? 0, end: end ?? 0 };
}
