// skips due: not-copyable
// skips roles: not-copyable
// skips tags: not-copyable
// skips at: not-copyable
// skips names: not-copyable
// skips ids: not-copyable
// skips parts: not-copyable
class Invoice {
  constructor(public due: Date, public roles: Set<string>) {}
}
const saved = JSON.parse('{ "due": "2024-03-01", "roles": ["admin"] }');
new Invoice(saved.due, saved.roles);

class Tagged {
  constructor(public tags: string[]) {}
}
new Tagged(['new']);
new Tagged(42 as unknown as string[]);

class Meeting {
  constructor(public at: Date) {
    if (!(this.at instanceof Date)) throw new RangeError('A date is needed.');
  }
}
new Meeting(new Date(0));

class Team {
  members: string[] = [];
  setMembers(names: string[]) {
    this.members = names;
  }
}
function staff(list: string[]) {
  new Team().setMembers(list);
}
staff(['ann']);
// @ts-expect-error
for (const bad of ['ann', 1]) staff(bad);

class Batch {
  kept: number[];
  constructor(ids: number[]) {
    this.kept = ids;
    if (!Array.isArray(this.kept)) throw new TypeError('An array is needed.');
  }
}
new Batch([1]);

class Query {
  constructor(public parts: readonly string[]) {}
}
const sql = (strings: TemplateStringsArray) => new Query(strings);
sql`select 1`;

class Checked {
  kept: number[] | null;
  constructor(values: number[] | null) {
    this.kept = values;
  }
}
new Checked(null);
new Checked([1]);
export {};
