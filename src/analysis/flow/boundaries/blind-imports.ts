import { lazy } from '../../../model/maps.ts';
import { placeOf } from '../../ast/nodes.ts';
import type { Edge } from '../../edge/edge.ts';
import type { Flow } from '../flow.ts';
import { type BlindImport, type Modules, startsInFolder } from '../lowering/modules.ts';
import { AnyModule } from './any-module.ts';
import type { Exports } from './exports.ts';

/** Exposes what the imports whose targets are not known may take. */
export function markBlindImports(flow: Flow, edge: Edge, modules: Modules, exports: Exports): void {
  const anyModule = lazy(
    () =>
      new AnyModule(
        flow.graph,
        exports.paths.map((path) => modules.of(path)),
      ),
  );
  for (const blind of modules.blindImports) {
    const { node, specifier, isComplete } = blind;
    if (!isComplete && startsInFolder(specifier)) exports.exposeFolder(specifier, placeOf(node));
    else flow.whenSettled(() => markByUse(blind, edge, exports, anyModule));
  }
}

/** What the code does with the module shows once the flow has settled. */
function markByUse(blind: BlindImport, edge: Edge, exports: Exports, anyModule: () => AnyModule): void {
  const { node, specifier, isComplete, probe } = blind;
  const at = placeOf(node);
  // In `require(path.resolve('config.js'))`, the last string is most of the name.
  const spelled = isComplete
    ? specifier
    : /['"`]([^'"`$]+)['"`][\s,)]*$/.exec(node.getText())?.[1]?.replace(/^[./]+/, '');
  const paths = spelled ? exports.possibleTargets(spelled, at.file) : undefined;
  const names = [...(probe.views.inherited?.keys() ?? []), ...(probe.views.own?.keys() ?? [])];
  const isHandedOn = names.includes(undefined) || probe.exposures !== undefined;
  const isTakenWhole = !isComplete || names.length === 0 || isHandedOn;
  const suspects = paths ?? (isHandedOn && /^[@~$#]/.test(specifier) ? exports.modulesBeside(at.file) : []);
  for (const path of isTakenWhole ? suspects : []) exports.exposeWhole(path, 'opaque', at);
  const named = new Set(names.filter((name) => name !== undefined));
  exports.exposeNamed(paths, named, at);
  if (specifier.startsWith('.')) return;
  // A file whose path ends the same way may be a coincidence.
  if (paths) exports.exposeNamed(undefined, named, at);
  if (!paths || isComplete) anyModule().standBehind(blind);
  // A module that nothing else loads is there for such an import.
  for (const path of paths || isComplete ? [] : exports.modulesBeside(at.file))
    if (path !== at.file && edge.isLeftToLoaders(path)) exports.exposeWhole(path, 'opaque', at);
}
