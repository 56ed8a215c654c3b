// skips number[]: mutated
// skips string[]: mutated
// skips boolean[]: mutated
// skips Set<number>: mutated
// skips Date[]: inference-changes
// skips symbol[]: inference-changes
// skips bigint[]: inference-changes
// skips [name: string]: inference-changes
// skips lines: inference-changes
// skips RegExp[]: inference-changes
function add(list: any) {
  list.push(1);
}
function clear<T extends { length: number }>(list: T) {
  list.length = 0;
}
function show(value: unknown) {
  console.log(value);
}
export function change(added: number[], cleared: string[], aliased: boolean[], bound: Set<number>, shown: null[]) {
  add(added);
  clear(cleared);
  const sized: Record<'length', number> = aliased;
  sized.length = 0;
  Set.prototype.delete.bind(bound)(1);
  show(shown);
}

type Kinds<T> = { [K in keyof T]: T[K] extends (infer U)[] ? U : never };
declare function kinds<T>(form: T): Kinds<T>;
interface Form {
  readonly days: Date[];
}
export const day = (form: Form) => kinds(form).days;

interface Field<T> {
  readonly first: T extends (infer U)[] ? U : never;
}
export const first = (field: Field<symbol[]>) => field.first;

declare function sql(text: TemplateStringsArray, value: unknown[]): number;
declare function sql(text: TemplateStringsArray, value: unknown): string;
export const count = (ids: bigint[]) => sql`${ids}`;

type Named = [name: string];
export const greet = (...args: Named) => args.length;
export const open = (...args: [port: number] | [host: string, port: number]) => args.length;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Writable<T> = { [K in keyof T]: Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? never : K }[keyof T];
interface Cart {
  lines: number;
}
export type Editable = Writable<Cart>;

type First<T> = T extends (infer U)[] ? U : never;
type Firsts<T> = { [K in keyof T]: First<T[K]> };
export type Pattern = Firsts<Record<'all', RegExp[]>>;
