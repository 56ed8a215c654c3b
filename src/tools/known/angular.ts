import type { Tool } from '../tool.ts';

/** Its compiler evaluates decorators, as any compiler is taken to. Its other functions run with the program. */
export const angular: Tool = {
  packages: ['@angular/core', '@angular/common', '@angular/forms', '@angular/router', '@angular/platform-*', 'zone.js'],
  can: [],
  classDecoratorsOnlyRecord: true,
  directives: ['ngInject'],
};
