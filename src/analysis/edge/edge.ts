import { getOrCreate, lazy } from '../../model/maps.ts';
import type { Obstacle } from '../../model/sites.ts';
import { obstacle } from '../ast/nodes.ts';
import type { Binding, FileScopes } from '../scopes/bindings.ts';
import { findEvaluatedDeclarations } from './evaluators.ts';
import { findLoadedModules } from './loaders.ts';
import { svelteUseOf } from './reactivity.ts';
import { Rewiring } from './rewiring.ts';
import { findStandIns } from './stand-ins.ts';
import { Surroundings } from './surroundings.ts';
import { findTextReaders } from './text-readers.ts';
import { UnseenCompilers } from './unseen-compilers.ts';

/**
 * Where source is consumed by something other than an import that was resolved: loaders, compilers, test doubles and
 * readers of text. Each is taken to be there unless what is known of the package's tools rules it out.
 */
export class Edge extends Surroundings {
  readonly loadedModules = lazy(() => findLoadedModules(this));
  readonly evaluatedDeclarations = lazy(() => findEvaluatedDeclarations(this));
  readonly #textReaders = lazy(() => findTextReaders(this));
  readonly #standIns = lazy(() => findStandIns(this.sources));
  readonly #rewiring = lazy(() => new Rewiring(this));
  readonly #compilers = new Map<FileScopes, UnseenCompilers>();

  /** What stands in the way of any edit at this place. */
  obstaclesAt(scopes: FileScopes, offset: number): Obstacle[] {
    const reader = this.#textReaders().get(scopes.file.fileName);
    return [...(reader ? [obstacle('read-as-text', reader)] : []), ...this.#compilersOf(scopes).at(offset)];
  }

  /** What stands against any change of a type in this file. */
  typeObstaclesIn(path: string): readonly Obstacle[] {
    const other = this.#standIns().get(path);
    return other
      ? [obstacle('missing-types', other, 'A build may put this module in its place, or in that of its importer.')]
      : [];
  }

  /** A use of a variable that its references do not show. */
  unseenUseOf(scopes: FileScopes, binding: Binding): Obstacle | undefined {
    const rewired = (): Obstacle | undefined =>
      binding.scope === scopes.top ? this.#rewiring().reaching(binding) : undefined;
    return this.#compilersOf(scopes).reaching(binding) ?? rewired() ?? svelteUseOf(scopes, binding);
  }

  #compilersOf(scopes: FileScopes): UnseenCompilers {
    return getOrCreate(this.#compilers, scopes, () => new UnseenCompilers(this, scopes));
  }
}
