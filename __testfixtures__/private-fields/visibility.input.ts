// skips shown: used-outside-class
export class Vault {
  secret = 1;
  public static count = 0;
  protected own = 2;
  inherited = 3;
  shown = 4;
  constructor(readonly owner: string) {}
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
