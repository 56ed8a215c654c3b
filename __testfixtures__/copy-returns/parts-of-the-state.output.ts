// skips flags: caller-mutates
export class Inbox {
  private readonly byTopic = new Map<string, string[]>();
  private readonly counts: Record<string, number> = {};
  private readonly marks: Record<string, boolean> = {};
  add(topic: string, text: string) {
    this.byTopic.set(topic, [text]);
    this.counts[topic] = 1;
  }
  messages(topic: string) {
    return [...(this.byTopic.get(topic) ?? [])];
  }
  totals() {
    return { ...this.counts };
  }
  flags() {
    return this.marks;
  }
}
const inbox = new Inbox();
inbox.add('a', 'hello');
inbox.flags()['a'] = true;
console.log(inbox.messages('a').length, inbox.totals()['a']);
