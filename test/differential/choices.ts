import * as fc from 'fast-check';

/** A stream of random decisions. Programs are built from one, so a smaller stream is a smaller program. */
export class Choices {
  #numbers;
  #position = 0;
  #names = 0;

  constructor(numbers) {
    this.#numbers = numbers;
  }

  below(limit) {
    return (this.#numbers[this.#position++] ?? 0) % limit;
  }

  chance(percent) {
    return this.below(100) >= 100 - percent;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  /** Picks one of several functions, and calls it. */
  oneOf(...makers) {
    return this.pick(makers)();
  }

  times(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  name(stem) {
    return `${stem}${++this.#names}`;
  }
}

export function programsFrom(build) {
  const numbers = fc.array(fc.noBias(fc.nat(1_000_000)), { minLength: 400, maxLength: 400 });
  return numbers.map((stream) => build(new Choices(stream)));
}
