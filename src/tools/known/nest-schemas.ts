import type { Tool } from '../tool.ts';

/** Their plugins for Nest's compiler write schemas from types, and leave out a read-only array. */
export const nestSchemas: Tool = {
  packages: ['@nestjs/swagger', '@nestjs/graphql'],
  can: ['load'],
  classDecoratorsOnlyRecord: true,
  readsClassTypes: ['**/*.{dto,entity,controller,input,args,model}.ts'],
};
