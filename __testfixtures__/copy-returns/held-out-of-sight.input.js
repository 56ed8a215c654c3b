// skips jobs: held-across-change
// skips tasks: held-across-change
// skips steps: held-across-change
// skips spins: held-across-change
// skips marks: held-across-change
// skips locks: held-across-change
import assert from 'node:assert';

class Queue {
  #jobs = [];
  #tasks = [];
  #steps = [];
  #marks = [];
  #locks = [1];
  get jobs() { return this.#jobs; }
  tasks() { return this.#tasks; }
  steps() { return this.#steps; }
  marks() { return this.#marks; }
  locks() { return this.#locks; }
  add() { for (const list of [this.#jobs, this.#tasks, this.#steps, this.#marks, this.#locks]) list.push(1); }
}
const queue = new Queue();

function throughLogicalAssignment() {
  const jobs = (queue.jobs ??= []);
  queue.add();
  console.log(jobs);
}
function throughAVariable() {
  let tasks = queue.tasks();
  const held = (tasks ??= []);
  queue.add();
  console.log(held);
}
class Step extends Object {
  id = queue.add();
  constructor() {
    const steps = queue.steps();
    super();
    console.log(steps);
  }
}
class Wheel {
  #spins = [];
  spins() { return this.#spins; }
  get next() { return this.#spins.push(1); }
}
function acrossAComputedGetter(wheel, key) {
  const spins = wheel.spins();
  return [wheel[key], spins.length];
}
async function acrossDisposal() {
  for (const lock of queue.locks()) {
    await using held = null;
    console.log(lock);
  }
}
try {
  assert.deepEqual(queue.marks(), [0]);
} catch (error) {
  queue.add();
  console.log(error.actual);
}
throughLogicalAssignment();
throughAVariable();
new Step();
acrossAComputedGetter(new Wheel(), 'next');
acrossDisposal();
