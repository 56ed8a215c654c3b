import * as ts from 'typescript/ast';
import { itemsOf } from '../../../model/few.ts';
import { append, reachableFrom } from '../../../model/maps.ts';
import { alternativesOf, isNullish, namesCollection, parametersOf, unwrap } from '../../ast/nodes.ts';
import type { Call, Callable, Slot } from '../base/vocabulary.ts';
import type { Flow } from '../flow.ts';

interface Parameter {
  readonly callable: Callable;
  readonly index: number;
  readonly name: ts.Node;
}

/**
 * Finds a string, number or boolean that is passed for a parameter typed as a collection, as a test of bad input does.
 * The flow cannot tell those from null, so the checker is asked.
 */
export class MistypedArguments {
  readonly #flow: Flow;
  readonly #parameters = new Map<Slot, Parameter>();
  /** The edges that lead on from those parameters, reversed. */
  readonly #sources = new Map<Slot, Slot[]>();

  constructor(flow: Flow) {
    this.#flow = flow;
    for (const callable of flow.functions.values()) {
      const declarations = ts.isFunctionLikeDeclaration(callable.node) ? parametersOf(callable.node) : [];
      for (const [index, { name, type }] of declarations.entries()) {
        const slot = callable.parameters[index];
        if (type && slot?.objects.includes(flow.graph.primitive) && namesCollection(type))
          this.#parameters.set(slot, { callable, index, name });
      }
    }
    for (const slot of reachableFrom(this.#parameters.keys(), ({ copies }) => itemsOf(copies)))
      for (const next of itemsOf(slot.copies)) append(this.#sources, next, slot);
  }

  reaching(slot: Slot): ts.Node | undefined {
    for (const source of reachableFrom([slot], (found) => this.#sources.get(found) ?? [])) {
      const parameter = this.#parameters.get(source);
      const argument = parameter && this.#passedFor(parameter);
      if (argument) return argument;
    }
    return undefined;
  }

  #passedFor({ callable, index, name }: Parameter): ts.Node | undefined {
    const { graph, calls, types } = this.#flow;
    const wrong = callable.callers.flatMap((call) => {
      const { objects } = calls.argumentAt(call, index);
      const argument = objects.includes(graph.primitive) ? argumentOf(call, index) : undefined;
      // Every part of parsed data counts as a possible primitive.
      const isParsed = objects.some(({ kind }) => kind === 'data');
      const mayBePrimitive = (value: ts.Node): boolean =>
        types
          .presentAlternatives(types.at(value))
          .some((type) => types.isPrimitive(type) || (!isParsed && types.isUninformative(type)));
      return argument ? alternativesOf(argument).filter((value) => !isNullish(value) && mayBePrimitive(value)) : [];
    });
    const isCollection =
      wrong.length > 0 && types.presentAlternatives(types.at(name)).every((type) => types.collectionOf(type));
    return isCollection ? wrong[0] : undefined;
  }
}

function argumentOf({ node, depth, targets }: Call, index: number): ts.Node | undefined {
  const argument = ts.isCallOrNewExpression(node) ? node.arguments?.[index] : assignedAt(node);
  // Where several functions may be meant, a primitive is for one that takes it, unless it is cast.
  const isAmbiguous = ts.isCallExpression(node) && targets.length > 1 && argument && unwrap(argument) === argument;
  return depth || isAmbiguous ? undefined : argument;
}

/** A setter's argument. */
function assignedAt({ parent }: ts.Node): ts.Node | undefined {
  return ts.isBinaryExpression(parent) ? parent.right : undefined;
}
