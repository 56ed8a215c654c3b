// skips string[]: inference-changes
// skips number[]: inference-changes
// skips boolean[]: needs-mutable
// skips Date[]: inference-changes
// skips symbol[]: inference-changes
// skips RegExp[]: inference-changes
// skips Json[]: unwritable-type
// skips Set<string>: decorated
declare function pick<T>(list: T[]): T;
declare function pick(list: unknown): any;
declare const logged: MethodDecorator;
type Item<T> = T extends (infer Element)[] ? Element : never;
export type Json = string | Json[];

export const first = (names: string | string[]) => (Array.isArray(names) ? names[0] : names);
export const grow = (sizes: number[]) => (sizes as any).push(1);
export const any = (flags: boolean[]) => pick(flags);
export type Day = Item<Date[]>;
type Keys = symbol[];
export type Key = Item<Keys>;

export class Service {
  @logged
  find(ids: Set<string>) {
    return ids.size;
  }
}

export const sift = (items: readonly (string | RegExp[])[]) => items.filter(Array.isArray);
