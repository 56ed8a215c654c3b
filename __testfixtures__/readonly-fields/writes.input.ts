// skips byPattern: written
// skips byCallback: written
// skips bySubclass: written
// skips byCast: written
// skips byInterface: written
// skips byKey: written
// skips byAssign: written
// skips byClone: written
// skips byCatch: written
// skips byProxy: written
// skips byGetterSource: written
export class Direct {
  private byPattern = 0;
  private byCallback = 0;
  protected bySubclass = 0;
  byCast = 0;
  byInterface = 0;
  constructor() {
    [1].forEach((n) => (this.byCallback = n));
  }
  set() {
    [this.byPattern] = [this.byCallback];
    return this.byPattern;
  }
}
export class Heir extends Direct {
  constructor() {
    super();
    this.bySubclass = 1;
  }
}
(new Direct() as any).byCast = 1;
const bump = (target: { byInterface: number }) => target.byInterface++;
bump(new Direct());

class Keyed { byKey = 0; }
class Assigned { byAssign = 0; }
class Cloned { byClone = 0; }
class Caught { byCatch = 0; }
class Proxied { byProxy = 0; }
class Got { byGetterSource = 0; }
function put<T, K extends keyof T>(target: T, key: K, value: T[K]) { target[key] = value; }
put(new Keyed(), 'byKey', 1);
put(new Proxy(new Proxied(), {}), 'byProxy', 1);
Object.assign(new Assigned(), { byAssign: 1 });
Object.assign(new Got(), { get byGetterSource() { return 1; } });
Object.create(Cloned.prototype).byClone = 1;
try { throw new Caught(); } catch (error) { Object.assign(error as Caught, { byCatch: 1 }); }
