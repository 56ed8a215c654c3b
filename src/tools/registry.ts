import { airbnb } from './known/airbnb.ts';
import { angular } from './known/angular.ts';
import { antfu } from './known/antfu.ts';
import { astro } from './known/astro.ts';
import { bson } from './known/bson.ts';
import { classNames } from './known/class-names.ts';
import { compiled } from './known/compiled.ts';
import { conventions } from './known/conventions.ts';
import { customElementsManifest } from './known/custom-elements-manifest.ts';
import { emotion } from './known/emotion.ts';
import { eslintPreset } from './known/eslint-preset.ts';
import { eslint } from './known/eslint.ts';
import { expoRouter } from './known/expo-router.ts';
import { formatjs } from './known/formatjs.ts';
import { gatsby } from './known/gatsby.ts';
import { jest } from './known/jest.ts';
import { jshint } from './known/jshint.ts';
import { lodash } from './known/lodash.ts';
import { looseBuilds } from './known/loose-builds.ts';
import { nestSchemas } from './known/nest-schemas.ts';
import { nest } from './known/nest.ts';
import { next } from './known/next.ts';
import { nodeConfig } from './known/node-config.ts';
import { node } from './known/node.ts';
import { nuxt } from './known/nuxt.ts';
import { perfectionist } from './known/perfectionist.ts';
import { preact } from './known/preact.ts';
import { preferLet } from './known/prefer-let.ts';
import { prettier } from './known/prettier.ts';
import { proxyquire } from './known/proxyquire.ts';
import { qwik } from './known/qwik.ts';
import { reactDocgen } from './known/react-docgen.ts';
import { reactRouter } from './known/react-router.ts';
import { reactThreeFiber } from './known/react-three-fiber.ts';
import { react } from './known/react.ts';
import { rxjs } from './known/rxjs.ts';
import { schemaGenerators } from './known/schema-generators.ts';
import { serverlessHosts } from './known/serverless-hosts.ts';
import { solidStart } from './known/solid-start.ts';
import { solid } from './known/solid.ts';
import { storybook } from './known/storybook.ts';
import { stylex } from './known/stylex.ts';
import { svelteKit } from './known/svelte-kit.ts';
import { tanstackRouter } from './known/tanstack-router.ts';
import { tslint } from './known/tslint.ts';
import { typescript } from './known/typescript.ts';
import { uglify } from './known/uglify.ts';
import { vite } from './known/vite.ts';
import { vitest } from './known/vitest.ts';
import { vue } from './known/vue.ts';
import { webpack } from './known/webpack.ts';
import { zod } from './known/zod.ts';
import type { Tool } from './tool.ts';

export const TOOLS: ReadonlyMap<string, Tool> = new Map(
  Object.entries({
    airbnb,
    angular,
    antfu,
    astro,
    bson,
    classNames,
    compiled,
    conventions,
    customElementsManifest,
    emotion,
    eslint,
    eslintPreset,
    expoRouter,
    formatjs,
    gatsby,
    jest,
    jshint,
    lodash,
    looseBuilds,
    nest,
    'nest-schemas': nestSchemas,
    next,
    node,
    nodeConfig,
    nuxt,
    perfectionist,
    preact,
    preferLet,
    prettier,
    proxyquire,
    qwik,
    react,
    reactDocgen,
    reactRouter,
    reactThreeFiber,
    rxjs,
    schemaGenerators,
    serverlessHosts,
    solid,
    solidStart,
    storybook,
    stylex,
    svelteKit,
    tanstackRouter,
    tslint,
    typescript,
    uglify,
    vite,
    vitest,
    vue,
    webpack,
    zod,
  }),
);
