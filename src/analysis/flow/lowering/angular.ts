import type { Node } from 'typescript/ast';
import type { Step } from '../../../project/components/angular-values.ts';
import type { AngularTemplates } from '../../edge/angular-templates.ts';
import type { Slot } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';
import { iterate } from '../operations/protocols.ts';

/** What a template changes or hands on goes to unseen code. What it only reads stays where it is. */
export function lowerAngularTemplates(flow: Flow, angular: AngularTemplates): void {
  const { classes, exposer, graph, heap } = flow;
  for (const { node, self } of classes.values()) {
    for (const { steps, use, at } of angular.handedBy(node)) {
      // The instance as a whole is each of its fields.
      const way = steps.length > 0 ? steps : [undefined];
      const value = way.reduce((holder: Slot, step) => valueAt(flow, holder, step, node), self);
      graph.watch(value, ({ kind }) => {
        if (use === 'written' || (use === 'changed' && kind === 'array')) graph.use(value, { kind: 'mutated', at });
        if (use === 'searched' && kind !== 'array' && kind !== 'stand-in') exposer.exposeSlot(value, 'unseen', at);
      });
      if (use !== 'searched') exposer.exposeSlot(value, 'unseen', at);
    }
  }
  flow.whenSettled(() => {
    for (const [name, at] of angular.strayNames())
      for (const { instance } of classes.values())
        if (instance.own?.has(name)) exposer.exposeSlot(heap.view(instance, name), 'unseen', at);
  });
}

function valueAt(flow: Flow, holder: Slot, step: Step, node: Node): Slot {
  const property = flow.heap.load(holder, step, node);
  return step === undefined ? flow.graph.merge([property, iterate(flow, holder, node)], node) : property;
}
