import { TOOLS } from './registry.ts';
import type { Tool } from './tool.ts';

export type NameList =
  'readsMembers' | 'aliasKeys' | 'takesTags' | 'directives' | 'takesPaths' | 'mocks' | 'lintConfigs';

export function toolNamed(name: string): Tool | undefined {
  const covers = (pattern: string): boolean =>
    pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return [...TOOLS.values()].find(({ packages }) => packages.some(covers));
}

/** For names that say by themselves which tool they belong to, as `vi.mock` and `'use client'` do. */
export function namesKnownToAnyTool(list: NameList): Set<string> {
  return new Set([...TOOLS.values()].flatMap((tool) => tool[list] ?? []));
}
