import type { Tool } from '../tool.ts';

export const vitest: Tool = {
  packages: ['vitest', '@vitest/*'],
  can: ['load'],

  mocks: ['vi.mock', 'vi.doMock', 'vi.hoisted'],
  takesPaths: ['vi.unmock', 'vi.doUnmock'],
};
