import type { Tool } from '../tool.ts';

export const vitest: Tool = {
  packages: ['vitest', '@vitest/*'],
  can: ['load'],
  aliasKeys: ['alias'],
  mocks: ['vi.mock', 'vi.doMock', 'vi.hoisted'],
  takesPaths: ['vi.unmock', 'vi.doUnmock'],
};
