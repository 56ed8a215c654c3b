interface Gauge<Value> {
  setValue(value: Value): void;
}
class Counter {
  count = 0;
  setValue(count: number) { this.count = count; }
}
class Histogram {
  buckets: number[] = [];
  setValue(buckets: number[]) { this.buckets = buckets; }
}
const same = <Value>(gauge: Gauge<Value>) => ({ gauge });
same(new Counter()).gauge.setValue(1);
same(new Histogram()).gauge.setValue([1]);
export {};
