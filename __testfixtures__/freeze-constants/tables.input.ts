interface Unit {
  name: string;
}
const UNITS: Unit[] = [{ name: 's' }, { name: 'm' }, { name: 'h' }, { name: 'd' }];
const STEPS = [{ size: 1 }, { size: 2 }, { size: 3 }, { size: 4 }];
const START = { size: 1 };
let size = START.size;
size = 2;
console.log(UNITS.length, STEPS.length, size);
export {};
