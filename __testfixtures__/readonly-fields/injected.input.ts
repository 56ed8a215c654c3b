// skips late: written
const Inject = (): ParameterDecorator => () => {};

function define<T>(target: T, values: Partial<T>) {
  for (const key in values) Object.defineProperty(target, key, { value: values[key] });
}

export class Service {
  name!: string;
  constructor(@Inject() private clock: Date) {
    define<Service>(this, { name: 'a' });
  }
}

export class Reused {
  late!: string;
  constructor() {
    this.reset();
  }
  reset() {
    define<Reused>(this, { late: 'a' });
  }
}
