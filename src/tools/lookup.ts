import { TOOLS } from './registry.ts';
import type { Tool } from './tool.ts';

export type NameList =
  'readsMembers' | 'aliasKeys' | 'takesTags' | 'directives' | 'takesPaths' | 'mocks' | 'lintConfigs';

/** A tool that names the package comes before one that names its family, such as `eslint-*`. */
export function toolNamed(name: string): Tool | undefined {
  const tools = [...TOOLS.values()];
  const isFamily = (pattern: string): boolean => pattern.endsWith('*') && name.startsWith(pattern.slice(0, -1));
  return tools.find(({ packages }) => packages.includes(name)) ?? tools.find(({ packages }) => packages.some(isFamily));
}

/** For names that say by themselves which tool they belong to, as `vi.mock` and `'use client'` do. */
export function namesKnownToAnyTool(list: NameList): Set<string> {
  return new Set([...TOOLS.values()].flatMap((tool) => tool[list] ?? []));
}
