// skips ids: decorated
// skips names: decorated
function traced(..._: unknown[]): void {}

@traced
export class Service {
  constructor(names: Set<string>) { console.log(names.size); }
  @traced count(ids: Set<string>) { return ids.size; }
  plain(keys: Set<string>) { return keys.size; }
}
