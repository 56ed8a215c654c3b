import { scanImports, wordsIn } from '../files/import-scan.ts';
import { NotFollowed } from './compilers.ts';
import { TemplateCode, type Translation, isName } from './template-code.ts';

/** Only the front matter is read. Each name in the rest is taken to be handed to code that cannot be seen. */
export function translateAstro(source: string): Translation {
  const start = source.trimStart().startsWith('---') ? source.indexOf('---') + '---'.length : -1;
  const end = start === -1 ? -1 : source.indexOf('\n---', start);
  const body = source.slice(end + 1);
  // A script in the page has imports of its own.
  if (
    end === -1 ||
    scanImports(body).some(({ specifier }) => !specifier.includes('//')) ||
    source.slice(start, end).includes('return')
  )
    throw new NotFollowed();
  const code = new TemplateCode(source, [{ start, end }], 'ts', "import {} from 'astro'");
  const declared = wordsIn(source.slice(start, end));
  for (const word of wordsIn(body))
    if (declared.has(word) && isName(word)) code.add(`$$hand(${word})`, end + 1 + body.indexOf(word));
  return code.finish(false);
}
