import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The flags were measured on Node 20, and later versions lack some of them. */
const IS_TUNABLE = process.versions.node.startsWith('20.');
const LARGE_HEAP = 200_000_000;
const GROW_FAST = '--heap-growing-percent=900';
const SHORT_RUN_FLAGS: readonly string[] = /* @__PURE__ */ Object.freeze([
  '--interrupt-budget=132000',
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-load-elimination',
  '--no-turbo-loop-peeling',
  '--no-turbo-loop-variable',
  '--no-turbo-move-optimization',
  '--no-turbo-store-elimination',
  '--semi-space-growth-factor=16',
  GROW_FAST,
]);

/**
 * A run is short, its code is varied, and most of what it allocates lives on. With less inlining and fewer passes,
 * optimised code is ready sooner, and with generations that grow at once, garbage is collected less often.
 */
export function tuneForShortRun(): void {
  if (!IS_TUNABLE) return;
  // Under other flags, Node has to compile its own modules from source.
  for (const name of ['assert', 'child_process', 'os', 'perf_hooks', 'worker_threads']) process.getBuiltinModule(name);
  setFlagsFromString(SHORT_RUN_FLAGS.join(' '));
}

/**
 * Until its first full collection, V8 keeps lowering the size that starts one, and so collects at about 25 MB. One
 * made now, on a small heap, costs less and puts off the next until the heap is large.
 */
export function collectWhileSmall(): void {
  if (!IS_TUNABLE) return;
  setFlagsFromString('--expose-gc --heap-growing-percent=4000');
  runInNewContext('globalThis.gc?.()');
  setFlagsFromString(`--no-expose-gc ${GROW_FAST}`);
}

/** Checks the heap between the steps of a run. A long one leaves each batch behind as garbage, which must not pile up. */
export function restrainingHeap<Step>(onStep: (step: Step) => void): (step: Step) => void {
  return (step) => {
    if (IS_TUNABLE && getHeapStatistics().used_heap_size > LARGE_HEAP) setFlagsFromString('--heap-growing-percent=0');
    onStep(step);
  };
}
