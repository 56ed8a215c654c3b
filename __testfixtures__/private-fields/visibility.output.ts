// skips shown: used-outside-class
export class Vault {
  private secret = 1;
  private static count = 0;
  private own = 2;
  protected inherited = 3;
  shown = 4;
  constructor(private readonly owner: string) {}
  open() {
    return this.secret + Vault.count + this.own + this.owner;
  }
}
export class Safe extends Vault {
  peek() {
    return this.inherited;
  }
}
console.log(new Vault('a').shown);
