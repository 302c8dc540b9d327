import type { Progress } from '../../../core/base/progress.ts';
import type { StoredReader } from '../store/capture-reader.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';

/** A job on the stored capture that its input names, which is open for as long as it works. */
export function readerJob<Input, Result>(
  work: (reader: StoredReader, input: Input, progress: Progress) => Result,
): (input: Input & { capture: StoredCapture }, progress: Progress) => Result {
  return (input, progress) => withReader(input.capture, (reader) => work(reader, input, progress));
}
