import { expect, test, vi } from 'vitest';

// The source and not the build, so that its `path` can be Windows' on any system.
import { absolute, ancestors, isInside, parentOf, relative } from '../../src/project/files/paths.ts';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));

test('on Windows, the last ancestor is the root of the drive or share', () => {
  expect([...ancestors('C:/code/shop')]).toEqual(['C:/code/shop', 'C:/code', 'C:/']);
  expect([...ancestors('//server/share/shop')]).toEqual(['//server/share/shop', '//server/share/']);
  expect(isInside(parentOf('C:/a.ts'), 'C:/a.ts')).toBe(true);
});

test('on Windows, a file has one spelling', () => {
  expect(absolute(String.raw`c:\code\shop`, String.raw`..\lib/a.ts`)).toBe('C:/code/lib/a.ts');
  expect(relative('c:/code', 'C:/code/lib/a.ts')).toBe('lib/a.ts');
});
