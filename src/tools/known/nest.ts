import type { Tool } from '../tool.ts';

export const nest: Tool = {
  packages: ['@nestjs/common', '@nestjs/core', '@nestjs/swagger'],
  can: ['load'],
  classDecoratorsOnlyRecord: true,
};
