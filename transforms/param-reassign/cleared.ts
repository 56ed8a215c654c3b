import * as ts from 'typescript/ast';
import { encloses, hasModifier, isBinary, isNullish, runUnitOf, unwrap } from '../../src/analysis/ast/nodes.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { type Binding, writesOf } from '../../src/analysis/scopes/bindings.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';

/** `body = null`, which lets the value be collected. With a new local, the parameter would go on holding it. */
export function releaseOf(
  { types }: Knowledge,
  binding: Binding,
  owner: ts.FunctionLikeDeclaration,
): ts.Node | undefined {
  const [name] = binding.declarations;
  const clearings = writesOf(binding).flatMap(({ write }) => (write && assignsNothing(write) ? write : []));
  if (clearings.length === 0) return undefined;
  const isSmall = (): boolean =>
    isTypeScript(name.getSourceFile().fileName) &&
    types.presentAlternatives(types.at(name)).every((type) => types.isNumeric(type) || types.hasLiteral(type));
  const pauses = hasModifier(owner, ts.ModifierFlags.Async) || owner.asteriskToken !== undefined;
  // Under a condition, and then read by code that runs straight on, the empty value is simply the one that is wanted.
  const isWanted = (write: ts.Node): boolean =>
    !pauses &&
    runUnitOf(write) === owner &&
    binding.references.some(({ node, unit }) => unit === owner && node.pos >= write.end);
  const found = clearings.find((write) => {
    const tests = conditionsAround(write, owner);
    // if (typeof options === 'function') { callback = options; options = undefined; }
    const isShift = binding.references.some(
      ({ node }) => ts.isTypeOfExpression(node.parent) && tests.some((test) => encloses(test, node)),
    );
    return tests.length === 0 || (!isShift && !isWanted(write));
  });
  return found && !isSmall() ? found : undefined;
}

function assignsNothing(node: ts.Node): boolean {
  if (!isBinary(node, ts.SyntaxKind.EqualsToken)) return false;
  const value = unwrap(node.right);
  return isNullish(value) || assignsNothing(value);
}

function conditionsAround(node: ts.Node, owner: ts.Node): readonly ts.Node[] {
  const statement = ts.findAncestor(node.parent, ts.isIfStatement);
  return statement && encloses(owner, statement) ? [statement.expression, ...conditionsAround(statement, owner)] : [];
}
