// The programs of the other generators, with comments and types that must hide nothing.
import { parse } from '@babel/parser';
import { traverseFast } from '@babel/types';
import * as fc from 'fast-check';
import { programsFrom } from './choices.ts';
import { controlFlowPrograms } from './control-flow.ts';
import { travellingValuePrograms } from './travelling-values.ts';

const FOR_FUNCTIONS = [
  '@type {(...all: any[]) => any}',
  '@type {Function}',
  '@type {string}',
  '@this {any}',
  '@template T',
  '@param {any} a\n * @returns {any}',
  '@overload\n * @param {any} a\n * @returns {any}',
  '@satisfies {Function}',
  '@private\n * @readonly',
];
const FOR_STATEMENTS = [
  '@typedef {{ a: 1 }} Shape',
  '@callback Done\n * @param {any} a',
  '@deprecated',
  '@const',
  '@type {any}',
];
const VALUE_KEYS = ['init', 'right', 'argument', 'object', 'test'];

function annotate(c, name, text) {
  const isTyped = name.endsWith('.ts');
  const wrappers = isTyped
    ? [
        ['(', ')'],
        ['(', ' as any)'],
        ['(', ' satisfies unknown)'],
        ['', '!'],
      ]
    : [
        ['(', ')'],
        ['(/** @type {any} */ (', '))'],
        ['(/** @satisfies {any} */ (', '))'],
      ];
  const insertions = [];
  const comment = ({ start }, tags) => insertions.push([start, `/** ${c.pick(tags)} */ `]);
  traverseFast(parse(text, { plugins: isTyped ? ['typescript'] : [], sourceType: 'unambiguous' }), (node) => {
    if (/^(?:FunctionDeclaration|ClassMethod|ObjectMethod)$/.test(node.type) && c.chance(60))
      comment(node, FOR_FUNCTIONS);
    else if (/^(?:VariableDeclaration|ClassProperty)$/.test(node.type) && c.chance(20)) comment(node, FOR_STATEMENTS);
    for (const value of VALUE_KEYS.map((key) => node[key])) {
      // A parenthesis that starts a line would continue the one before.
      const startsLine = value && /^[\s;]*$/.test(text.slice(text.lastIndexOf('\n', value.start) + 1, value.start));
      if (!/^(?:Identifier|(?:Array|Object|This|Member)Expression)$/.test(value?.type) || startsLine || !c.chance(15))
        continue;
      if (node.type === 'RestElement' || (node.type === 'UpdateExpression' && !isTyped)) continue;
      const [before, after] = c.pick(wrappers);
      insertions.push([value.start, before], [value.end, after]);
    }
  });
  return insertions
    .toReversed()
    .toSorted(([left], [right]) => right - left)
    .reduce((result, [at, inserted]) => result.slice(0, at) + inserted + result.slice(at), text);
}

function annotated(c, files) {
  try {
    return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, annotate(c, name, text)]));
  } catch {
    // The harness leaves out a program that does not parse.
    return files;
  }
}

export const annotatedPrograms = fc
  .tuple(
    fc.oneof(controlFlowPrograms, travellingValuePrograms),
    programsFrom((choices) => choices),
  )
  .map(([files, choices]) => annotated(choices, files));
