interface Unit {
  name: string;
}
const UNITS: readonly Readonly<Unit>[] = Object.freeze([{ name: 's' }, { name: 'm' }, { name: 'h' }, { name: 'd' }]);
const STEPS = Object.freeze([{ size: 1 }, { size: 2 }, { size: 3 }, { size: 4 }] as const);
const START: Readonly<{ size: number }> = Object.freeze({ size: 1 });
let size = START.size;
size = 2;
console.log(UNITS.length, STEPS.length, size);
export {};
