import * as ts from 'typescript/ast';
import { encloses, isBinary, obstacle } from '../../src/analysis/ast/nodes.ts';
import { knownIn } from '../../src/analysis/flow/base/vocabulary.ts';
import type { Knowledge } from '../../src/analysis/knowledge.ts';
import { isSingleAssignment } from '../../src/analysis/scopes/bindings.ts';
import { splice } from '../../src/model/edits.ts';
import type { Obstacle } from '../../src/model/sites.ts';
import { isTypeScript } from '../../src/project/files/file-kinds.ts';
import { arrayAt, asReceiver, isSurelyIterable } from '../shared/arrays.ts';
import { isPure } from '../shared/effects.ts';
import { arrayUnionObstacle, lacksArrayUnions } from '../shared/old-compilers.ts';
import { featureObstacle, isAllowedAt, shadowingOf } from '../shared/verdicts.ts';
import { headOf } from './callback-head.ts';
import type { FillingLoop, Kind } from './loop.ts';
import { nameIn, splitPattern } from './pattern.ts';

const PROTO_STRING = /['"`]__proto__\\?['"`]/;
const OPPOSITES: Readonly<Record<string, string>> = /* @__PURE__ */ Object.freeze({
  '===': '!==',
  '!==': '===',
  '==': '!=',
  '!=': '==',
});

/** The one expression that gives what the loop collects, or why there is none. `empty` is the collection as it was made. */
export function expressionFor(knowledge: Knowledge, loop: FillingLoop, kind: Kind, empty: ts.Node): string | Obstacle {
  const elements = elementsOf(knowledge, loop, kind);
  if (typeof elements !== 'string') return elements;
  if (kind === 'array') return elements;
  if (kind === 'record') return recordObstacle(knowledge, loop) ?? `Object.fromEntries(${elements})`;
  return `${empty.getText().replace(/\(\s*\)$/, '')}(${elements})`;
}

function elementsOf(knowledge: Knowledge, loop: FillingLoop, kind: Kind): string | Obstacle {
  const { source, parameters, condition, added, body, isByIndex } = loop;
  const [first, second] = added;
  const array = arrayAt(knowledge, source);
  if (!first || (isByIndex && !array)) return obstacle('not-an-array', source);
  const spread = ts.isSpreadElement(first) ? first.expression : undefined;
  const textOf = (node: ts.Node): string => {
    const reads = loop.element?.reads.filter((read) => encloses(node, read)) ?? [];
    return splice(
      node.getText(),
      reads.map((read) => ({ start: read.getStart(), end: read.end, text: loop.element?.name ?? '' })),
      node.getStart(),
    );
  };
  const names: readonly string[] = [
    ...(loop.element ? [loop.element.name] : []),
    ...parameters.map((parameter) => parameter.getText()),
  ];
  const element = second ? `[${textOf(first)}, ${textOf(second)}]` : textOf(spread ?? first);
  const isSame = !second && !spread && element === names[0] && /^[\w$]+$/.test(element);
  const list = loop.element && knowledge.sources.bindingOf(source);
  if (loop.element && !(list && isSingleAssignment(list))) return obstacle('order-of-effects', source);
  const callback = (result: string, head = names): string =>
    `${headOf(knowledge, head, source)} => ${result.startsWith('{') ? `(${result})` : result}`;
  if (isSame && !condition && (!isByIndex || array?.isDense)) {
    if (kind === 'array') return listOf(knowledge, source, array !== undefined);
    return isSurelyIterable(knowledge, source) ? source.getText() : obstacle('not-an-array', source);
  }

  const parts = [...parameters, ...(condition ? [condition.test] : []), ...(spread ? [spread] : added)];
  const effect = parts.find((part) => !isPure(knowledge, part));
  const isSteady = array?.isSteady === true || !effect;
  if (!array?.isDense || !isSteady) {
    // This goes through the iterator, as the loop did, and so takes anything that the loop took.
    const isGeneral =
      !condition && !spread && !isByIndex && (array !== undefined || isSurelyIterable(knowledge, source));
    if (!isGeneral)
      return !array
        ? obstacle('not-an-array', source)
        : array.isDense
          ? obstacle('order-of-effects', effect ?? source)
          : obstacle('may-have-holes', source);
    const repeater = knowledge.callGraph().repeaterOf(source);
    if (repeater) return obstacle('slower', repeater);
    return (
      (kind === 'array' ? arrayFromObstacle(knowledge, source) : obstacle('reads-worse', source)) ??
      `Array.from(${source.getText()}, ${callback(element)})`
    );
  }

  const isUnion = (): boolean => knowledge.types.presentAlternatives(knowledge.types.at(source)).length > 1;
  if (lacksArrayUnions(knowledge, source) && isUnion()) return arrayUnionObstacle(source);
  if (condition && !isSame && (effect || names.length > 1)) return obstacle('order-of-effects', effect ?? body);
  const inner = spread && isSurelyIterable(knowledge, spread) ? arrayAt(knowledge, spread) : undefined;
  if (spread && !inner?.isDense) return obstacle(inner ? 'may-have-holes' : 'not-an-array', spread);
  const repeater = spread && knowledge.callGraph().repeaterOf(source);
  const hindrance =
    spread && (repeater ? obstacle('slower', repeater) : featureObstacle(knowledge, spread, 'fromEntries'));
  if (hindrance) return hindrance;
  // Each callback takes from a pattern only what it uses.
  const [pattern] = condition && !isSame ? parameters.filter((found) => !ts.isIdentifier(nameIn(found))) : [];
  const heads =
    pattern && condition ? splitPattern(knowledge, source, pattern, [[condition.test], added]) : [names, names];
  if ('reason' in heads) return heads;
  const filter = condition ? `.filter(${callback(testOf(condition, textOf), heads[0])})` : '';
  if (spread && element === names[0] && ts.isIdentifier(spread)) return `${asReceiver(source)}${filter}.flat()`;
  return asReceiver(source) + filter + (isSame ? '' : `.${spread ? 'flatMap' : 'map'}(${callback(element, heads[1])})`);
}

function listOf(knowledge: Knowledge, source: ts.Node, isArray: boolean): string | Obstacle {
  const { known } = knowledge.edge.toolsOf(source.getSourceFile().fileName);
  const spreadsOnlyArrays =
    known.some((tool) => tool.spreadsOnlyArrays) || !isAllowedAt(knowledge, source, ({ hasSpread }) => hasSpread);
  if (isArray || !spreadsOnlyArrays) return `[...${source.getText()}]`;
  if (!isSurelyIterable(knowledge, source)) return obstacle('not-an-array', source);
  return arrayFromObstacle(knowledge, source) ?? `Array.from(${source.getText()})`;
}

function arrayFromObstacle(knowledge: Knowledge, at: ts.Node): Obstacle | undefined {
  const isOld = !isAllowedAt(knowledge, at, ({ libYear }) => libYear >= 2015);
  return isOld ? obstacle('old-syntax', at, 'Its lib is older than ES2015.') : shadowingOf(knowledge, at, 'Array')[0];
}

function testOf({ test, isNegated }: NonNullable<FillingLoop['condition']>, textOf: (node: ts.Node) => string): string {
  if (!isNegated) return isBinary(test, ts.SyntaxKind.CommaToken) ? `(${textOf(test)})` : textOf(test);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken) return textOf(test.operand);
  const opposite = ts.isBinaryExpression(test) && OPPOSITES[test.operatorToken.getText()];
  if (opposite && ts.isBinaryExpression(test)) return `${textOf(test.left)} ${opposite} ${textOf(test.right)}`;
  return asReceiver(test) === test.getText() ? `!${textOf(test)}` : `!(${textOf(test)})`;
}

function recordObstacle(knowledge: Knowledge, { added: [key], source }: FillingLoop): Obstacle | undefined {
  const { types, sources, objects } = knowledge;
  if (!key) return undefined;
  const isTyped = isTypeScript(key.getSourceFile().fileName);
  // An object as a key is turned into a string, which now happens later.
  if (isTyped ? !types.isPrimitive(types.at(key)) : knownIn(objects().slotOf(key)).some(({ kind }) => kind !== 'data'))
    return obstacle('order-of-effects', key);
  // Assigned, `__proto__` sets the prototype. As an entry, it is a key like any other.
  const file =
    !isTyped || types.mayBeKey(types.at(key), '__proto__')
      ? sources.parsed().find(({ file: { text } }) => PROTO_STRING.test(text))?.file
      : undefined;
  if (file)
    return obstacle(
      'not-copyable',
      { file: file.fileName, offset: file.text.search(PROTO_STRING) },
      'The key may be __proto__.',
    );
  const repeater = knowledge.callGraph().repeaterOf(source);
  if (repeater) return obstacle('slower', repeater);
  return shadowingOf(knowledge, source, 'Object')[0] ?? featureObstacle(knowledge, source, 'fromEntries');
}
