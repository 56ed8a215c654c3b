import type { ImportMention } from '../files/import-scan.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { Packages } from '../packages/packages.ts';
import type { Resolver } from '../resolution/resolver.ts';

/** A repository's files and how they import each other, from which the rest of what is known of it follows. */
export interface Contents {
  readonly root: string;
  readonly files: ReadonlyMap<string, SourceFile>;
  readonly packages: Packages;
  readonly resolver: Resolver;
  isEditable(path: string): boolean;
  isTest(path: string): boolean;
  mentionsIn(path: string): readonly ImportMention[];
  importsOf(path: string): readonly string[];
}
