// Opens the HTML report in Chromium, uses it, and leaves screenshots in screenshots/.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { makeFolder, removeFolder, repositoryRoot } from '../support/folders.ts';

const HOSTILE = '</script><img src=x onerror="document.title=1">';

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  assert.ok(found, 'Chromium is not on PATH. Install it, or name it in CHROMIUM.');
  return found;
}

/** Three packages with 25,000 findings between them. */
function writeReport() {
  const source = (id) =>
    `export class Cart${id} {\n  private lines: string[] = [];\n  total = 0;\n  add(line: string) {\n    line = line.trim();\n    let size = this.lines.push(line);\n    this.total += size + SIZES_${id}.length;\n  }\n}\nconst SIZES_${id} = [1, 2];\n`;
  const names = ['api', 'api', 'api', 'web', 'shared'];
  const folder = makeFolder({
    'package.json': { private: true, workspaces: ['packages/*'] },
    ...Object.fromEntries(
      names.map((name) => [`packages/${name}/package.json`, { name: `@acme/${name}`, private: true }]),
    ),
    ...Object.fromEntries(
      Array.from({ length: 5000 }, (_, id) => [`packages/${names[id % 5]}/cart${id}.ts`, source(id)]),
    ),
    'packages/web/<b>hostile.js': `export const PLAIN = ['${HOSTILE}'];\nconst EDITED = [];\nEDITED.push('${HOSTILE}');\n`,
  });
  const html = execFileSync(process.execPath, [path.join(repositoryRoot, 'dist/bin/immutify.js'), '--format', 'html'], {
    cwd: folder,
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  fs.writeFileSync(path.join(folder, 'report.html'), html);
  return folder;
}

const folder = writeReport();
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-background-networking', '--disable-component-update'],
});
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => errors.push(message.text()));
  const screenshot = (name) => page.screenshot({ path: path.join(repositoryRoot, 'screenshots', `${name}.png`) });
  const totals = () => page.locator('.total strong').allTextContents();
  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');

  const url = pathToFileURL(path.join(folder, 'report.html')).href;
  const start = performance.now();
  await page.goto(url);
  assert.deepEqual(await totals(), ['20,001', '5,001', '5,001', '0', '0']);
  console.log(`25,002 findings shown in ${Math.round(performance.now() - start)} ms`);
  assert.ok((await page.locator('*').count()) < 10_000, 'Only a screenful is built at a time.');
  assert.equal(await page.locator('#by-package .row').count(), 3);
  assert.equal((await page.locator('.added mark').first().textContent()).trim(), 'readonly');
  assert.equal(await page.locator('.added mark .token-k').first().textContent(), 'readonly');
  const light = await background();
  await screenshot('light');

  await page.locator('#diffs .more').click();
  assert.equal(await page.locator('.hunk').count(), 80);
  await page.selectOption('#transform', 'const-locals');
  await page.selectOption('#package', '@acme/shared');
  assert.deepEqual(await totals(), ['1,000', '1,000', '0', '0', '0']);

  await page.selectOption('#transform', '');
  await page.selectOption('#package', '');
  await page.fill('#search', 'hostile');
  assert.ok((await page.locator('.evidence code').textContent()).includes(HOSTILE));
  assert.equal(await page.locator('img, b').count(), 0);
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.notEqual(await background(), light);
  await screenshot('dark-filtered');
  await page.selectOption('#theme', 'light');
  assert.equal(await background(), light);
  await page.setViewportSize({ width: 390, height: 1300 });
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 390);
  await screenshot('narrow');

  assert.deepEqual([requests, errors, await page.title()], [[url], [], 'immutify report']);
  console.log('The report works.');
} finally {
  await browser.close();
  removeFolder(folder);
}
