// skips size: type-error
// skips kind: structural-member
// skips kind: structural-member
interface Sized {
  size: number;
}
export class Box implements Sized {
  size = 1;
  kind = 'box';
}
export class Crate extends Box {
  override kind = 'crate';
}
