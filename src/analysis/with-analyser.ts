import { ImmutifyError, isCompilerCrash, messageOf } from '../model/errors.ts';
import type { Batch } from '../project/repository/batches.ts';
import type { Repository } from '../project/repository/repository.ts';
import { Analyser } from './analyser.ts';

/** Opens the compiler on a batch, and stops its process afterwards whatever happens. */
export async function withAnalyser<Result>(
  repository: Repository,
  { files }: Batch,
  work: (analyser: Analyser) => Result | Promise<Result>,
  meanwhile?: () => void,
): Promise<Result> {
  let analyser: Analyser | undefined;
  try {
    analyser = new Analyser(repository, files, meanwhile);
    return await work(analyser);
  } catch (error) {
    if (!isCompilerCrash(error)) throw error;
    throw new ImmutifyError(
      `The TypeScript compiler's process ended unexpectedly; it may have run out of memory. ${messageOf(error)}`,
    );
  } finally {
    analyser?.close();
  }
}
