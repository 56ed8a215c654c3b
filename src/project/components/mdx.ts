import { type JsonObject, objectIn, stringIn } from '../files/json.ts';
import { type FrameworkCompiler, NotFollowed, nodesOf, numberIn } from './compilers.ts';
import { TemplateCode, type Translation, isName } from './template-code.ts';

/** Its imports and exports are the scripts. The value of each expression and tag goes to code that cannot be seen. */
export function translateMdx(compiler: FrameworkCompiler, source: string): Translation {
  const nodes = allIn(parse(compiler, source));
  // Docusaurus runs such a block.
  if (nodes.some(({ lang }) => lang === 'mdx-code-block')) throw new NotFollowed();
  const blocks = nodes.filter(({ type }) => type === 'mdxjsEsm');
  const scripts = blocks.map((block) => ({ start: offsetOf(block, 'start'), end: offsetOf(block, 'end') }));
  const code = new TemplateCode(source, scripts, 'jsx', "import {} from '@mdx-js/mdx'");
  let offset = 0;
  for (const node of nodes) {
    // An attribute's value has no position of its own.
    offset = offsetOf(node, 'start') || offset;
    const tag = stringIn(node['type'])?.endsWith('Element') ? stringIn(node['name'])?.split('.')[0] : undefined;
    const text = node['type'] !== 'mdxjsEsm' && statementsOf(node).length > 0 ? stringIn(node['value']) : undefined;
    if (tag && isName(tag)) code.add(`$$hand(${tag})`, offset);
    if (text)
      code.add(node['type'] === 'mdxJsxExpressionAttribute' ? `$$hand({${text}\n})` : `$$hand((${text}\n))`, offset);
  }
  return code.finish(blocks.flatMap(statementsOf).some(({ type }) => type === 'ExportDefaultDeclaration'));
}

function parse(compiler: FrameworkCompiler, source: string): JsonObject {
  const create = compiler.exports['createProcessor'];
  const processor: unknown = typeof create === 'function' ? create() : undefined;
  const read = typeof processor === 'function' && 'parse' in processor ? processor.parse : undefined;
  if (typeof read !== 'function') throw new NotFollowed();
  try {
    return objectIn(read.call(processor, source));
  } catch {
    // A site's plugins add syntax, such as front matter and the ids of headings.
    throw new NotFollowed();
  }
}

function allIn(node: JsonObject): readonly JsonObject[] {
  return [node, ...['attributes', 'value', 'children'].flatMap((key) => nodesOf(node[key])).flatMap(allIn)];
}

function statementsOf(node: JsonObject): readonly JsonObject[] {
  return nodesOf(objectIn(objectIn(node['data'])['estree'])['body']);
}

function offsetOf({ position }: JsonObject, side: 'start' | 'end'): number {
  return numberIn(objectIn(objectIn(position)[side])['offset']);
}
