import * as ts from 'typescript/ast';
import { fieldsOf } from '../../src/analysis/ast/class-syntax.ts';
import { hasModifier } from '../../src/analysis/ast/nodes.ts';
import { Member } from '../../src/analysis/facts/members.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { FileScopes } from '../../src/analysis/scopes/bindings.ts';
import type { Edit, Site } from '../../src/model/sites.ts';
import { Layout, insertion } from '../../src/syntax/layout.ts';
import { readonlyObstacles } from '../shared/fields.ts';
import { siteOf } from '../shared/verdicts.ts';

/** The fields of checked JavaScript that have a `@type`, and so keep their type under `@readonly`. */
export function documentedFields(
  knowledge: Knowledge,
  { file, classes }: FileScopes,
): Site<{ readonly edits: readonly Edit[] }>[] {
  const layout = new Layout(file.text);
  return classes.flatMap(fieldsOf).flatMap((field) => {
    const isOpen = ts.isPropertyDeclaration(field) && field.type && !hasModifier(field, ts.ModifierFlags.Readonly);
    const comment = isOpen ? field.jsDoc?.at(-1) : undefined;
    const member = comment && Member.of(knowledge, field);
    if (!comment || !member) return [];
    const close = comment.end - '*/'.length;
    const tag = layout.startsLine(close)
      ? `* @readonly${layout.lineBreakAt(close)}${layout.indentAt(close)}`
      : `${file.text[close - 1] === ' ' ? '' : ' '}@readonly `;
    const facts = (): { readonly edits: readonly Edit[] } => ({ edits: [insertion(close, tag)] });
    return siteOf({
      name: field.name,
      declaration: field,
      extent: field,
      obstacles: readonlyObstacles(knowledge, field, member),
      facts,
    });
  });
}
