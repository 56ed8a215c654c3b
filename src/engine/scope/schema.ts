import { SELECTORS } from '../../../transforms/names.ts';

/** The config's JSON Schema. `npm run schema` writes it to schema.json, where editors look for it. */
export function configSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'immutify configuration',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      transforms: { $ref: '#/definitions/transforms' },
      publicApi: { $ref: '#/definitions/publicApi' },
      unsafe: { $ref: '#/definitions/unsafe' },
      exclude: { description: 'Files that are read but never edited.', $ref: '#/definitions/globs' },
      test: {
        description: 'A command to run before and after writing. Changes that break it are left out.',
        type: 'string',
      },
      verify: {
        description:
          "When writing, run the project's own type-check, lint, build and test scripts. Changes that break them are left out.",
        type: 'boolean',
      },
      commitMessage: {
        description: 'The subject of each commit. {transforms} and {packages} are filled in.',
        type: 'string',
        minLength: 1,
      },
      overrides: {
        description: 'Settings for some files. Later entries win.',
        type: 'array',
        items: {
          type: 'object',
          additionalProperties: false,
          required: ['files'],
          properties: {
            files: { $ref: '#/definitions/globs' },
            transforms: { $ref: '#/definitions/transforms' },
            publicApi: { $ref: '#/definitions/publicApi' },
            unsafe: { $ref: '#/definitions/unsafe' },
          },
        },
      },
    },
    definitions: {
      globs: { type: 'array', items: { type: 'string', minLength: 1 } },
      transforms: {
        description: 'The transforms to run.',
        type: 'array',
        items: {
          enum: SELECTORS,
        },
      },
      publicApi: { description: 'Also change what code outside the repository can reach.', type: 'boolean' },
      unsafe: {
        description: 'Also change what cannot be proved but has no known counter-example.',
        type: 'boolean',
      },
    },
  };
}
