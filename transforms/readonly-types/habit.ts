import * as ts from 'typescript/ast';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { spelledType } from '../../src/analysis/types/widening.ts';
import { getOrCreate, groupBy } from '../../src/model/maps.ts';
import type { Edit } from '../../src/model/sites.ts';
import type { Package } from '../../src/project/packages/packages.ts';
import { insertion } from '../../src/syntax/layout.ts';
import { constantsIn, isConstAssertion } from '../shared/constants.ts';
import { needsWideType } from '../shared/narrowing.ts';
import { lacksReadonlyArrays } from '../shared/old-compilers.ts';

const habits = new WeakMap<Knowledge, ReadonlySet<Package>>();

/** `as const` for a list of plain values, in a package that writes its read-only lists that way. */
export function constAssertionFor(knowledge: Knowledge, constant: ts.Node): readonly Edit[] | undefined {
  const list = ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
  if (!list || !ts.isArrayLiteralExpression(list) || !list.elements.every(spelledType)) return undefined;
  const owner = knowledge.repository.packages.ownerOf(constant.getSourceFile().fileName);
  const isHabit = getOrCreate(habits, knowledge, () => packagesThatAssert(knowledge)).has(owner);
  const fits = isHabit && !lacksReadonlyArrays(knowledge, list) && !needsWideType(knowledge, constant);
  return fits ? [insertion(list.end, ' as const')] : undefined;
}

function packagesThatAssert({ sources, repository }: Knowledge): ReadonlySet<Package> {
  const byPackage = groupBy(sources.parsed(), ({ file }) => repository.packages.ownerOf(file.fileName));
  const asserting = [...byPackage].filter(([, files]) => {
    const constants = files.flatMap(constantsIn);
    const asserted = constants.filter(
      ({ initializer }) => isConstAssertion(initializer) && initializer?.getText().startsWith('['),
    );
    const annotated = constants.filter(
      ({ initializer, type }) =>
        initializer && ts.isArrayLiteralExpression(initializer) && /^readonly\b|^Readonly/.test(type?.getText() ?? ''),
    );
    return asserted.length > annotated.length;
  });
  return new Set(asserting.map(([owner]) => owner));
}
