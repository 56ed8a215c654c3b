import type { CallExpression, NewExpression, Node, SourceFile } from 'typescript/ast';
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
  of(names: readonly Node[], withDependencies = false): Node[][] {
    return this.#handlesOf(names).map((handles) => this.#nodesOf(handles, withDependencies));
  }

  /** For each name, whether anything declares it, in a dependency or not. */
  areFound(names: readonly Node[]): readonly boolean[] {
    return this.#handlesOf(names).map(({ length }) => length > 0);
  }

  /** For each call, the signature that it runs, if the repository declares that. */
  calledBy(calls: readonly (CallExpression | NewExpression)[]): readonly (Node | undefined)[] {
    const { checker } = this.#types;
    const signatures = this.#compiler.callAll(calls.map((call) => checker.getResolvedSignature.gen(call)));
    return signatures.map(({ declaration }) => this.#nodesOf(declaration ? [declaration] : [])[0]);
  }

  exportedBy(file: SourceFile): Node[] {
    const { checker } = this.#types;
    const module = checker.getSymbolAtLocation(file);
    const targets = this.#targetsOf(module ? checker.getExportsOfModule(module) : []);
    return [...targets.values()].flatMap(({ declarations }) => this.#nodesOf(declarations));
  }

  ofType(type: Type): readonly Node[] {
    const constraints = this.#types.alternatives(type);
    return this.#nodesOf(constraints.flatMap((member) => member.getSymbol()?.declarations ?? []));
  }

  indexSignaturesOf(type: Type): Node[] {
    return this.#nodesOf(this.#types.checker.getIndexInfosOfType(type).flatMap(({ declaration }) => declaration ?? []));
  }

  #handlesOf(names: readonly Node[]): readonly (readonly NodeHandle[])[] {
    const symbols = names.length > 0 ? this.#types.checker.getSymbolAtLocation(names) : [];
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

  #nodesOf(handles: readonly NodeHandle[], withDependencies = false): Node[] {
    const isWanted = (path: string): boolean =>
      withDependencies ? !isStandard(path) : !isDeclaration(path) || this.#compiler.repository.files.has(path);
    return handles.filter(({ path }) => isWanted(path)).flatMap((handle) => handle.resolve() ?? []);
  }
}
