import type { Tool } from '../tool.ts';

export const jest: Tool = {
  packages: ['jest', '@jest/*', 'babel-jest', 'ts-jest', 'jest-environment-*'],
  can: ['load'],
  aliasKeys: ['moduleNameMapper'],
  mocks: ['jest.mock', 'jest.doMock', 'jest.unstable_mockModule'],
  takesPaths: ['jest.unmock', 'jest.dontMock', 'jest.setMock', 'jest.createMockFromModule'],
};
