import type { Tool } from '../tool.ts';

export const nest: Tool = {
  packages: ['@nestjs/common', '@nestjs/core'],
  can: ['load'],
  classDecoratorsOnlyRecord: true,
};
