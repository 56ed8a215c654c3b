// skips [NAME]: written
const NAME: unique symbol = Symbol();
const SIZE: unique symbol = Symbol();

export interface Style {
  [NAME]: string;
  [SIZE]: number;
}

export function rename(style: Style): number {
  style[NAME] = 'wide';
  return style[SIZE];
}
