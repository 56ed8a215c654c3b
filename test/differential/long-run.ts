// Usage: npm run test:differential -- [programs per generator] [first seed] [pattern of generators]
import { annotatedPrograms } from './annotations.ts';
import { controlFlowPrograms } from './control-flow.ts';
import { compare, describeFailure } from './harness.ts';
import { argumentPrograms, collectingPrograms, copyingPrograms } from './mutations.ts';
import { travellingValuePrograms } from './travelling-values.ts';

const BATCH = 500;
const [wanted = 12_000, firstSeed = 1000] = process.argv.slice(2, 4).map(Number);

for (const [name, arbitrary] of Object.entries({
  'control flow': controlFlowPrograms,
  'travelling values': travellingValuePrograms,
  annotated: annotatedPrograms,
  copying: copyingPrograms,
  collecting: collectingPrograms,
  arguments: argumentPrograms,
})) {
  if (!new RegExp(process.argv[4] ?? '').test(name)) continue;
  const total = { programs: 0, failures: 0, changed: {} };
  for (let seed = firstSeed; total.programs < wanted; seed++) {
    const { programs, failures, changed } = await compare(arbitrary, { seed, count: BATCH });
    for (const failure of failures) console.log(`seed ${seed}: ${describeFailure(failure)}`);
    total.programs += programs;
    total.failures += failures.length;
    for (const [transform, count] of Object.entries(changed))
      total.changed[transform] = (total.changed[transform] ?? 0) + count;
  }
  console.log(
    `${name}: ${total.programs} programs, ${total.failures} failures; programs changed: ${JSON.stringify(total.changed)}`,
  );
  if (total.failures > 0) process.exitCode = 1;
}
