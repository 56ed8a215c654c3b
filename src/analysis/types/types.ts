import { ModifierFlags, type Node, canHaveModifiers } from 'typescript/ast';
import {
  type Checker,
  type NodeHandle,
  ObjectFlags,
  type Symbol as TypeSymbol,
  SymbolFlags,
  type Type,
  TypeFlags,
  TypeFormatFlags,
  type UnionType,
} from 'typescript/sync';
import { getOrCreate } from '../../model/maps.ts';
import { isDeclaration } from '../../project/files/file-kinds.ts';
import { hasModifier } from '../ast/nodes.ts';
import type { Compiler } from '../compiler/compiler.ts';

export type CollectionKind = 'array' | 'tuple' | 'Map' | 'Set' | 'Date';

export interface CollectionType {
  readonly kind: CollectionKind;
  readonly isReadonly: boolean;
}

/** A property, and the expression that it is looked up on. */
export interface PropertyUse {
  readonly receiver: Node;
  readonly name: string;
}

const NAMED_COLLECTIONS: ReadonlyMap<string, CollectionType> = new Map([
  ['Array', { kind: 'array', isReadonly: false }],
  ['ReadonlyArray', { kind: 'array', isReadonly: true }],
  ['Map', { kind: 'Map', isReadonly: false }],
  ['ReadonlyMap', { kind: 'Map', isReadonly: true }],
  ['Set', { kind: 'Set', isReadonly: false }],
  ['ReadonlySet', { kind: 'Set', isReadonly: true }],
  ['Date', { kind: 'Date', isReadonly: false }],
]);
const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const LITERAL = TypeFlags.Literal | TypeFlags.EnumLiteral;
const NUMERIC = TypeFlags.Number | TypeFlags.NumberLiteral | TypeFlags.BigInt | TypeFlags.BigIntLiteral;
const SYMBOLIC = TypeFlags.ESSymbol | TypeFlags.UniqueESSymbol;
const TEXTUAL = TypeFlags.String | TypeFlags.TemplateLiteral | TypeFlags.StringMapping;
const PRIMITIVE = NULLISH | LITERAL | NUMERIC | SYMBOLIC | TEXTUAL | TypeFlags.Boolean | TypeFlags.Enum;

/** Questions for the checker. Each crosses a process boundary, so answers are kept and `order` batches them. */
export class Types {
  readonly #busyChecker: Checker;
  readonly #compiler: Compiler;
  readonly #types = new Map<Node, Type>();
  readonly #declarations = new Map<string, Node[]>();
  readonly #properties = new Map<string, TypeSymbol | null>();
  readonly #assignable = new Map<string, boolean>();
  readonly #classes = new Map<Type, boolean>();
  readonly #waiting = new Set<Node>();
  /** The unions among the answers to orders, until their members are fetched. */
  readonly #unopened = new Set<UnionType>();
  #ordered: readonly Node[] = [];
  #isAnswered = (): boolean => true;

  constructor(checker: Checker, compiler: Compiler) {
    this.#compiler = compiler;
    this.#busyChecker = checker;
  }

  /**
   * Has the checker work on these until the next question. It gets one batch at a time, which keeps its work in a
   * fixed order. What is ordered meanwhile joins the next batch.
   */
  order(nodes: readonly Node[]): void {
    for (const node of nodes) this.#waiting.add(node);
    if (this.#ordered.length > 0 && !this.#isAnswered()) return;
    this.#nextBatch();
    if (this.#ordered.length > 0)
      this.#isAnswered = this.#compiler.ahead(this.#busyChecker.getTypeAtLocation.gen(this.#ordered));
  }

  /** Waits for what was ordered. The program must not be closed under a checker that is at work. */
  collect(): void {
    while (this.#ordered.length > 0) this.#nextBatch();
  }

  at(node: Node): Type {
    this.collect();
    if (this.#unopened.size > 0) this.#openUnions();
    return getOrCreate(this.#types, node, () => this.checker.getTypeAtLocation(node));
  }

  /** Looks these up together, ahead of the questions about them. */
  prepareProperties(uses: readonly PropertyUse[]): void {
    this.order(uses.map(({ receiver }) => receiver));
    const pairs = uses.flatMap(({ receiver, name }) =>
      membersOf(this.at(receiver))
        .filter((type) => type.isObjectType())
        .map((type) => [propertyKey(type, name), { type, name }] as const),
    );
    const wanted = [...new Map(pairs)];
    const calls = wanted.map(([, { type, name }]) => this.checker.getPropertyOfType.gen(type, name));
    const found = this.#compiler.callAll(calls);
    for (const [index, [key]] of wanted.entries()) this.#properties.set(key, found[index] ?? null);
  }

  /** In `{ name }`, the type of the variable and not of the property. */
  ofShorthandValue(member: Node): Type | undefined {
    const symbol = this.checker.getShorthandAssignmentValueSymbol(member);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  typesOf(symbols: readonly TypeSymbol[]): readonly Type[] {
    return this.#compiler.callAll(symbols.map((symbol) => this.checker.getTypeOfSymbol.gen(symbol)));
  }

  /** The alternatives of a union, or the type itself; a type parameter stands for its constraint. */
  alternatives(type: Type): readonly Type[] {
    if (type.isUnionType()) return type.getTypes().flatMap((member) => this.alternatives(member));
    const isGeneric = type.flags & (TypeFlags.TypeParameter | TypeFlags.IndexedAccess | TypeFlags.Index);
    const constraint = isGeneric ? this.checker.getBaseConstraintOfType(type) : undefined;
    return constraint && constraint !== type ? this.alternatives(constraint) : [type];
  }

  presentAlternatives(type: Type): readonly Type[] {
    return this.alternatives(type).filter(({ flags }) => !(flags & NULLISH));
  }

  admitsNullish(type: Type): boolean {
    return this.alternatives(type).some(({ flags }) => flags & NULLISH);
  }

  isAny(type: Type): boolean {
    return (type.flags & TypeFlags.Any) !== 0;
  }

  /** Also `any[]` and `Map<any, any>`. */
  showsAny(type: Type): boolean {
    return this.isAny(type) || /\bany\b/.test(this.printAll([type]).get(type) ?? '');
  }

  /** Says nothing about the value: `any`, `unknown`, or what strict checking infers for loose code such as `= null`. */
  isUninformative(type: Type): boolean {
    const vague = TypeFlags.AnyOrUnknown | TypeFlags.Never;
    const present = this.presentAlternatives(type);
    return present.length === 0 || present.some(({ flags }) => flags & vague);
  }

  isPrimitive(type: Type): boolean {
    return this.alternatives(type).every(({ flags }) => flags & PRIMITIVE);
  }

  isNumeric(type: Type): boolean {
    return this.alternatives(type).every(({ flags }) => flags & NUMERIC);
  }

  isBoolean(type: Type): boolean {
    return (type.flags & TypeFlags.Boolean) !== 0;
  }

  hasLiteral(type: Type): boolean {
    return this.alternatives(type).some(({ flags }) => flags & LITERAL);
  }

  /** Whether a computed key of this type can be the given property name. */
  mayBeKey(type: Type, name: string): boolean {
    return this.alternatives(type).some((member) =>
      member.isStringLiteralType() ? member.value === name : !(member.flags & (NUMERIC | SYMBOLIC | NULLISH)),
    );
  }

  collectionOf(type: Type): CollectionType | undefined {
    if (type.isTupleType()) return { kind: 'tuple', isReadonly: type.getTarget().readonly };
    const symbol = type.isObjectType() ? type.getSymbol() : undefined;
    const isBuiltIn = symbol?.declarations.some(({ path }) => isStandard(path));
    return symbol && isBuiltIn ? NAMED_COLLECTIONS.get(symbol.name) : undefined;
  }

  /** Where the type's property of that name is declared. */
  declarationsOfProperty(type: Type, name: string): Node[] {
    return getOrCreate(this.#declarations, propertyKey(type, name), () =>
      this.#resolved(this.#propertyOf(type, name)?.declarations ?? []),
    );
  }

  /** Where the type's property is declared whose key is this unique symbol. */
  declarationsKeyedBy(type: Type, key: Type): Node[] {
    const symbol = key.flags & TypeFlags.UniqueESSymbol ? key.getSymbol() : undefined;
    const properties = symbol ? type.getProperties().filter(({ name }) => name.startsWith(`__@${symbol.name}@`)) : [];
    return this.#resolved(properties.flatMap(({ declarations }) => declarations));
  }

  isClass(type: Type): boolean {
    return getOrCreate(this.#classes, type, () => ((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0);
  }

  /** The declarations of the classes that a value of this type is an instance of. */
  classesOf(type: Type): Node[] {
    return getOrCreate(this.#declarations, String(type.id), () => {
      const symbols = this.alternatives(type).flatMap((member) =>
        member.isObjectType() && !(member.objectFlags & ObjectFlags.Anonymous) && this.isClass(member)
          ? [member.getSymbol()]
          : [],
      );
      return this.#resolved(symbols.flatMap((symbol) => symbol?.declarations ?? []));
    });
  }

  hasOnlyReadonlyProperties(type: Type | undefined): boolean {
    const properties = type ? this.presentAlternatives(type).flatMap((member) => member.getProperties()) : [];
    const isReadonly = (node: Node): boolean => canHaveModifiers(node) && hasModifier(node, ModifierFlags.Readonly);
    return (
      properties.length > 0 && properties.every(({ declarations }) => this.#resolved(declarations).some(isReadonly))
    );
  }

  hasProperty(type: Type, name: string): boolean {
    return this.#propertyOf(type, name) !== null;
  }

  /** `object`, `{}` or a dictionary: it may have any property. */
  isOpenEnded(type: Type): boolean {
    if (type.flags & PRIMITIVE) return false;
    return type.getProperties().length === 0 || type.getStringIndexType() !== undefined;
  }

  isAssignable(source: Type, target: Type): boolean {
    if (source === target) return true;
    return getOrCreate(this.#assignable, `${source.id} ${target.id}`, () =>
      this.checker.isTypeAssignableTo(source, target),
    );
  }

  widened(type: Type): Type {
    return this.checker.getWidenedType(this.checker.getBaseTypeOfLiteralType(type));
  }

  /** The type as it can be written at `where`, or undefined if that takes an inline import or a type that linters ban. */
  print(type: Type, where: Node): string | undefined {
    const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    const text = this.checker.typeToString(type, where, flags);
    return /\bany\b|\{\}|\bFunction\b|\bimport\(|\bunique symbol\b|\.\.\. \d+ more/.test(text) ? undefined : text;
  }

  /** The text of each type that has parts. */
  printAll(types: readonly Type[]): ReadonlyMap<Type, string> {
    const wanted = types.filter(({ flags }) => flags & TypeFlags.StructuredType);
    const calls = wanted.map((type) => this.checker.typeToString.gen(type, undefined, TypeFormatFlags.NoTruncation));
    const texts = this.#compiler.callAll(calls);
    return new Map(wanted.map((type, index) => [type, texts[index] ?? '']));
  }

  get checker(): Checker {
    this.collect();
    return this.#busyChecker;
  }

  #propertyOf(type: Type, name: string): TypeSymbol | null {
    return getOrCreate(
      this.#properties,
      propertyKey(type, name),
      () => this.checker.getPropertyOfType(type, name) ?? null,
    );
  }

  /** Most questions about a union start with its members, which the client then keeps. */
  #openUnions(): void {
    const unions = [...this.#unopened];
    this.#unopened.clear();
    this.#compiler.callAll(unions.map((union) => union.getTypes.gen()));
  }

  #nextBatch(): void {
    const nodes = this.#ordered;
    this.#ordered = [];
    const found = nodes.length > 0 ? this.#busyChecker.getTypeAtLocation(nodes) : [];
    for (const [index, node] of nodes.entries()) if (found[index]) this.#types.set(node, found[index]);
    for (const type of found) if (type?.isUnionType()) this.#unopened.add(type);
    this.#ordered = [...this.#waiting].filter((node) => !this.#types.has(node));
    this.#waiting.clear();
  }

  /** Declaration files are left out: fetching one is slow, and no site is in one. */
  #resolved(handles: readonly NodeHandle[]): Node[] {
    return handles.filter(({ path }) => !isDeclaration(path)).flatMap((handle) => handle.resolve() ?? []);
  }
}

export function isStandard(path: string): boolean {
  return /\/lib\.[\w.]+\.d\.ts$/.test(path);
}

function propertyKey({ id }: Type, name: string): string {
  return `${id} ${name}`;
}

export function membersOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}
