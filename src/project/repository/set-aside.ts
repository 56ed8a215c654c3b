import { lazy, reachableFrom } from '../../model/maps.ts';
import { attributesIn } from '../files/attributes.ts';
import { isTestCase, isTypeScript, isTypeScriptSource, optsOutOfChecks } from '../files/file-kinds.ts';
import { relative } from '../files/paths.ts';
import type { Contents } from './contents.ts';

/** Source that is read like any other, but is not the project's to migrate. */
export type SetAside = 'vendored' | 'fixtures';

const VENDOR_FOLDER = /(?:^|\/)_*(?:vendor(?:s|ed)?|(?:third|3rd)[-_]?party)_*\//i;
const BUILD_OUTPUT = /(?:^|\/)dist\/.*\.[cm]?js$/;
const SOURCE_MAP = /^\/\/# sourceMappingURL=.*\s*(?![^])/m;
/** As TypeScript writes `__extends` and `__awaiter` into its output. */
const COMPILER_HELPER = /^var (__\w+) = \(this && this\.\1\) \|\|/m;
const FIXTURE =
  /(?:^|\/)_*(?:(?:\w+[-_.]|test)?(?:fixtures?|snapshots)|test[-_]?data|goldens?|baselines)_*\/|\.(?:fixture|golden|expected|(?:test|spec)-d)\.\w+$/i;
const IN_TEST_SUBFOLDER = /(?:^|\/)(?:tests?|__tests__)\/[^/]+\//;
const TEST_CALL = /\b(?:describe|it|test|suite|expect|assert)\s*[(.]/;

/** `listed` is every file of the repository, whatever its kind. */
export function setAsideIn(repository: Contents, listed: readonly string[]): (path: string) => SetAside | undefined {
  const attributeOf = attributesIn(listed);
  const nameOf = (path: string): string => relative(repository.root, path);
  const savedAs = (path: string): string => repository.files.get(path)?.component?.path ?? path;
  const isBuildOutput = (path: string): boolean =>
    BUILD_OUTPUT.test(nameOf(path)) ||
    (!isTypeScript(path) && repository.resolver.builds.sourcesOf(path).some(isTypeScriptSource)) ||
    [SOURCE_MAP, COMPILER_HELPER].some((sign) => sign.test(repository.files.get(path)?.text ?? ''));
  const isVendored = (path: string): boolean =>
    (attributeOf(savedAs(path), 'linguist-vendored') ?? VENDOR_FOLDER.test(nameOf(path))) ||
    (attributeOf(savedAs(path), 'linguist-generated') ?? isBuildOutput(path)) ||
    optsOutOfChecks(repository.files.get(path)?.text.trimStart() ?? '');
  // A test imports what it tests, or at least declares a case. A sample for a parser or a linter does neither.
  const isSample = (path: string): boolean =>
    IN_TEST_SUBFOLDER.test(nameOf(path)) &&
    !isTestCase(path) &&
    repository.mentionsIn(path).length === 0 &&
    !TEST_CALL.test(repository.files.get(path)?.text ?? '');
  const looksLikeFixture = (path: string): boolean => FIXTURE.test(nameOf(path)) || isSample(path);
  // Fixtures import each other without ever running.
  const imported = lazy(() =>
    reachableFrom(
      [...repository.files.keys()].filter((path) => !looksLikeFixture(path)),
      (path) => repository.importsOf(path),
    ),
  );
  return (path) => {
    if (isVendored(path)) return 'vendored';
    return looksLikeFixture(path) && !imported().has(path) ? 'fixtures' : undefined;
  };
}
