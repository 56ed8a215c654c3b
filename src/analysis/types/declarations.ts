import * as ts from 'typescript/ast';
import { type NodeHandle, SymbolFlags, type Symbol as TypeSymbol, type Type } from 'typescript/sync';
import { isDeclaration } from '../../project/files/file-kinds.ts';
import type { Compiler } from '../compiler/compiler.ts';
import { type Types, isStandard } from './types.ts';

/** Leads from names and types to the code that declares them. */
export class Declarations {
  readonly #types: Types;
  readonly #compiler: Compiler;

  constructor(types: Types, compiler: Compiler) {
    this.#types = types;
    this.#compiler = compiler;
  }

  /** For each name, through imports. What a dependency declares is only fetched `withDependencies`. */
  of(names: readonly ts.Node[], withDependencies = false): ts.Node[][] {
    return this.#handlesOf(names).map((handles) => this.#nodesOf(handles, withDependencies));
  }

  /** For each name, whether anything declares it, in a dependency or not. */
  areFound(names: readonly ts.Node[]): readonly boolean[] {
    return this.#handlesOf(names).map(({ length }) => length > 0);
  }

  /** For each call, the signature that it runs, if the repository declares that. */
  calledBy(calls: readonly (ts.CallExpression | ts.NewExpression)[]): readonly (ts.Node | undefined)[] {
    const { checker } = this.#types;
    const signatures = this.#compiler.callAll(calls.map((call) => checker.getResolvedSignature.gen(call)));
    return signatures.map(({ declaration }) => this.#nodesOf(declaration ? [declaration] : [])[0]);
  }

  /**
   * For each read of a member, the member's declaration if the read has just that type. Then nothing else of the
   * object shows in it.
   */
  settling(reads: readonly (ts.PropertyAccessExpression | ts.BindingElement)[]): readonly (ts.Node | undefined)[] {
    const types = this.#types;
    const uses = reads.map((read) =>
      ts.isBindingElement(read)
        ? { value: read.name ?? read, receiver: read.parent, name: (read.propertyName ?? read.name)?.getText() ?? '' }
        : { value: read, receiver: read.expression, name: read.name.text },
    );
    types.order(uses.map(({ value }) => value));
    types.prepareProperties(uses);
    const members = uses.map(({ receiver, name }) => {
      const [only, other] = types.declarationsOfProperty(types.at(receiver), name);
      return other ? undefined : only;
    });
    const names = members.map((member) =>
      member && (ts.isTypeElement(member) || ts.isClassElement(member) || ts.isObjectLiteralElementLike(member))
        ? ts.getNameOfDeclaration(member)
        : undefined,
    );
    types.order(names.filter((name) => name !== undefined));
    return uses.map(({ value }, index) => {
      const name = names[index];
      return name && types.at(name) === types.at(value) ? members[index] : undefined;
    });
  }

  exportedBy(file: ts.SourceFile): ts.Node[] {
    const { checker } = this.#types;
    const module = checker.getSymbolAtLocation(file);
    const targets = this.#targetsOf(module ? checker.getExportsOfModule(module) : []);
    return [...targets.values()].flatMap(({ declarations }) => this.#nodesOf(declarations));
  }

  ofType(type: Type): readonly ts.Node[] {
    const constraints = this.#types.alternatives(type);
    return this.#nodesOf(constraints.flatMap((member) => member.getSymbol()?.declarations ?? []));
  }

  indexSignaturesOf(type: Type): ts.Node[] {
    return this.#nodesOf(this.#types.checker.getIndexInfosOfType(type).flatMap(({ declaration }) => declaration ?? []));
  }

  #handlesOf(names: readonly ts.Node[]): readonly (readonly NodeHandle[])[] {
    const { checker } = this.#types;
    const named = names.length > 0 ? checker.getSymbolAtLocation(names) : [];
    // In `{ name }`, the name declares the property and means the variable.
    const shorthands = names.filter(({ parent }) => parent && ts.isShorthandPropertyAssignment(parent));
    const values = this.#compiler.callAll(
      shorthands.map(({ parent }) => checker.getShorthandAssignmentValueSymbol.gen(parent)),
    );
    const meant = new Map(shorthands.map((name, index) => [name, values[index]]));
    const symbols = names.map((name, index) => meant.get(name) ?? named[index]);
    const targets = this.#targetsOf(symbols.flatMap((symbol) => symbol ?? []));
    return symbols.map((symbol) => (symbol && targets.get(symbol)?.declarations) ?? []);
  }

  #targetsOf(symbols: readonly TypeSymbol[]): ReadonlyMap<TypeSymbol, TypeSymbol> {
    const aliases = [...new Set(symbols)].filter(({ flags }) => flags & SymbolFlags.Alias);
    const aliased = this.#compiler.callAll(aliases.map((alias) => this.#types.checker.getAliasedSymbol.gen(alias)));
    const targets = new Map(symbols.map((symbol) => [symbol, symbol]));
    for (const [index, alias] of aliases.entries()) targets.set(alias, aliased[index] ?? alias);
    return targets;
  }

  #nodesOf(handles: readonly NodeHandle[], withDependencies = false): ts.Node[] {
    const isWanted = (path: string): boolean =>
      withDependencies ? !isStandard(path) : !isDeclaration(path) || this.#compiler.repository.files.has(path);
    return handles.filter(({ path }) => isWanted(path)).flatMap((handle) => handle.resolve() ?? []);
  }
}
