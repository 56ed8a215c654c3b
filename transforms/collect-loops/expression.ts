import * as ts from 'typescript/ast';
import { isBinary, obstacle } from '../../src/analysis/ast/nodes.ts';
import { knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { arrayAt, asReceiver } from '../shared/arrays.ts';
import { isPure } from '../shared/effects.ts';
import { featureObstacle, shadowingOf } from '../shared/verdicts.ts';
import type { FillingLoop, Kind } from './loop.ts';

const OPPOSITES: Readonly<Record<string, string>> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' };

/** The one expression that gives what the loop collects, or why there is none. `empty` is the collection as it was made. */
export function expressionFor(knowledge: Knowledge, loop: FillingLoop, kind: Kind, empty: ts.Node): string | Obstacle {
  const elements = elementsOf(knowledge, loop, kind);
  if (typeof elements !== 'string') return elements;
  if (kind === 'array') return elements;
  if (kind === 'record') return recordObstacle(knowledge, loop) ?? `Object.fromEntries(${elements})`;
  return `${empty.getText().replace(/\(\s*\)$/, '')}(${elements})`;
}

function elementsOf(knowledge: Knowledge, loop: FillingLoop, kind: Kind): string | Obstacle {
  const { source, parameters, condition, added, body, isForEach } = loop;
  const [first, second] = added;
  const array = arrayAt(knowledge, source);
  if (!first || (isForEach && !array)) return obstacle('not-an-array', source);
  const spread = ts.isSpreadElement(first) ? first.expression : undefined;
  const element = second ? `[${first.getText()}, ${second.getText()}]` : (spread ?? first).getText();
  const isSame = !second && !spread && element === parameters[0]?.getText() && ts.isIdentifier(first);
  const callback = (result: string): string =>
    `${headOf(parameters)} => ${result.startsWith('{') ? `(${result})` : result}`;
  if (isSame && !condition && (!isForEach || array?.isDense))
    return kind === 'array' ? `[...${source.getText()}]` : source.getText();

  const parts = [...parameters, ...(condition ? [condition.test] : []), ...(spread ? [spread] : added)];
  const effect = parts.find((part) => !isPure(knowledge, part));
  const isSteady = array?.isSteady === true || !effect;
  if (!array?.isDense || !isSteady) {
    // This goes through the iterator, as the loop did, and so takes anything that the loop took.
    const isGeneral = !condition && !spread && !isForEach;
    if (!isGeneral)
      return !array
        ? obstacle('not-an-array', source)
        : array.isDense
          ? obstacle('order-of-effects', effect ?? source)
          : obstacle('may-have-holes', source);
    const repeater = knowledge.callGraph().repeaterOf(source);
    if (repeater) return obstacle('slower', repeater);
    return (
      (kind === 'array' ? shadowingOf(knowledge, source, 'Array')[0] : obstacle('reads-worse', source)) ??
      `Array.from(${source.getText()}, ${callback(element)})`
    );
  }

  if (condition && !isSame && (effect || parameters.length > 1)) return obstacle('order-of-effects', effect ?? body);
  const inner = spread && arrayAt(knowledge, spread);
  if (spread && !inner?.isDense) return obstacle(inner ? 'may-have-holes' : 'not-an-array', spread);
  const repeater = spread && knowledge.callGraph().repeaterOf(source);
  const hindrance =
    spread && (repeater ? obstacle('slower', repeater) : featureObstacle(knowledge, spread, 'fromEntries'));
  if (hindrance) return hindrance;
  const filter = condition ? `.filter(${callback(testOf(condition))})` : '';
  return asReceiver(source) + filter + (isSame ? '' : `.${spread ? 'flatMap' : 'map'}(${callback(element)})`);
}

/** In parentheses, unless the file leaves them out. */
function headOf(parameters: readonly ts.Node[]): string {
  const list = parameters.map((parameter) => parameter.getText()).join(', ');
  const text = parameters[0]?.getSourceFile().text ?? '';
  const isBare = /^\w+$/.test(list) && /\(\w+ =>/.test(text) && !/\(\(\w+\) =>/.test(text);
  return isBare ? list : `(${list})`;
}

function testOf({ test, isNegated }: NonNullable<FillingLoop['condition']>): string {
  if (!isNegated) return isBinary(test, ts.SyntaxKind.CommaToken) ? `(${test.getText()})` : test.getText();
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return test.operand.getText();
  const opposite = ts.isBinaryExpression(test) && OPPOSITES[test.operatorToken.getText()];
  return opposite && ts.isBinaryExpression(test)
    ? `${test.left.getText()} ${opposite} ${test.right.getText()}`
    : `!${asReceiver(test)}`;
}

function recordObstacle(knowledge: Knowledge, { added: [key], source }: FillingLoop): Obstacle | undefined {
  const { types, repository, sources, objects } = knowledge;
  if (!key) return undefined;
  const isTyped = isTypeScript(key.getSourceFile().fileName);
  // An object as a key is turned into a string, which now happens later.
  if (isTyped ? !types.isPrimitive(types.at(key)) : knownIn(objects().slotOf(key)).some(({ kind }) => kind !== 'data'))
    return obstacle('order-of-effects', key);
  // Assigned, `__proto__` sets the prototype. As an entry, it is a key like any other.
  const file =
    !isTyped || types.mayBeKey(types.at(key), '__proto__')
      ? sources.paths.find((path) => /['"`]__proto__\\?['"`]/.test(repository.files.get(path)?.text ?? ''))
      : undefined;
  if (file !== undefined)
    return obstacle(
      'not-copyable',
      { file, offset: repository.files.get(file)?.text.indexOf('__proto__') ?? 0 },
      'The key may be __proto__.',
    );
  return shadowingOf(knowledge, source, 'Object')[0] ?? featureObstacle(knowledge, source, 'fromEntries');
}
