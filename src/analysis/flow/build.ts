import type { TemplateFields } from '../edge/angular-fields.ts';
import type { AngularTemplates } from '../edge/angular-templates.ts';
import type { Edge } from '../edge/edge.ts';
import { type FileScopes } from '../scopes/bindings.ts';
import { isGlobalScript } from '../scopes/strictness.ts';
import type { Types } from '../types/types.ts';
import { likelyProperties, likelyQuestions } from './answers/likely-questions.ts';
import type { ConstantKeys } from './base/constant-keys.ts';
import { Boundaries } from './boundaries/boundaries.ts';
import { Flow } from './flow.ts';
import { lowerAngularTemplates } from './lowering/angular.ts';
import { Context, type Lowerer } from './lowering/context.ts';
import { lowerExpression } from './lowering/expressions.ts';
import { Modules } from './lowering/modules.ts';
import { lowerStatement } from './lowering/statements.ts';
import { exposePropsReadBack } from './props-read-back.ts';
import { fillMissingProperties, linkUnseenOverrides } from './unseen-members.ts';

const LOWERER = /* @__PURE__ */ Object.freeze<Lowerer>({
  expression: lowerExpression,
  statement: lowerStatement,
});

export function buildFlow(
  edge: Edge,
  types: Types,
  keys: ConstantKeys,
  angular: AngularTemplates,
  templateFields: TemplateFields,
): Flow {
  const { sources } = edge;
  const files = sources.parsed();
  const flow = new Flow(types, keys);
  for (const [field, name] of templateFields) flow.exposer.reserve(field.parent, name);
  const modules = new Modules(flow, sources);
  for (const scopes of files) lowerFile(flow, modules, edge, scopes);
  new Boundaries(flow, edge, modules).mark();
  lowerAngularTemplates(flow, angular);
  flow.whenSettled(() => exposePropsReadBack(flow));
  types.order(likelyQuestions(flow));
  do flow.settle();
  while (fillMissingProperties(flow));
  linkUnseenOverrides(flow);
  types.prepareProperties(likelyProperties(flow));
  return flow;
}

function lowerFile(flow: Flow, modules: Modules, edge: Edge, scopes: FileScopes): void {
  const { graph, exposer } = flow;
  const isScript = isGlobalScript(scopes);
  const self = isScript ? graph.unseen.home : modules.of(scopes.file.fileName).namespace.home;
  const context = new Context(
    { flow, scopes, modules, edge, lowerer: LOWERER, isScript },
    { self: () => self, namespaces: [] },
  );
  for (const statement of scopes.file.statements) context.run(statement);

  for (const binding of scopes.bindings) {
    const unseen = binding.scope.dynamic ?? edge.unseenUseOf(scopes, binding)?.at;
    const capture = edge.lateUseOf(scopes, binding);
    if (capture) graph.use(context.variable(binding), { kind: 'retained', at: capture.node });
    if (unseen) {
      exposer.exposeSlot(context.variable(binding), 'unseen', unseen);
      graph.add(context.variable(binding), graph.unseen);
    }
    const isWindowProperty =
      isScript && binding.scope === scopes.top && (binding.kind === 'var' || binding.kind === 'function');
    if (isWindowProperty) exposer.offerByName(binding.name, context.variable(binding));
  }
  for (const { node, dynamic } of scopes.scopes.values()) {
    const callable = dynamic && flow.functions.get(node);
    if (callable?.self && dynamic) context.escape(callable.self, dynamic);
  }
}
