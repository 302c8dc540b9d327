import { closeSync, openSync, writeFileSync } from 'node:fs';
import { messageOf } from '../../../core/base/errors.ts';
import { metadataText } from '../../../core/formats/captures/sigrok/write.ts';
import { ZipWriter } from '../capture-files/zip-writer.ts';
import type { RecordingPlan } from './plan.ts';

const MEMBER_BYTES = 2 ** 22;
/** An analyzer loses samples if its reader waits, so what is not yet written is held, up to this much. */
const MAX_BACKLOG_BYTES = 2 ** 28;
const MAX_BYTES = 63 * 2 ** 30;

/** A sigrok file that is written as its samples arrive, and can be read however far it got. */
export class SampleArchive {
  /** Why it takes no more. */
  fault: string | undefined;
  readonly #descriptor: number;
  readonly #zip: ZipWriter;
  /** Whole samples, since libsigrok does not join one across two members. */
  readonly #memberBytes: number;
  #blocks: Uint8Array[] = [];
  #received = 0;
  #written = 0;
  #members = 0;
  #writing = Promise.resolve();
  #hasFailed = false;

  constructor(file: string, { rate, probes }: RecordingPlan, unitSize: number) {
    this.#descriptor = openSync(file, 'w');
    this.#zip = new ZipWriter((bytes) => writeFileSync(this.#descriptor, bytes));
    this.#memberBytes = MEMBER_BYTES - (MEMBER_BYTES % unitSize);
    this.#zip.add('version', Buffer.from('2'));
    this.#zip.add('metadata', Buffer.from(metadataText(rate, probes, [], unitSize)));
  }

  push(block: Uint8Array): void {
    if (this.#received > MAX_BYTES) this.fault ??= 'it reached the largest size that Nematic reads';
    if (this.#received - this.#written > MAX_BACKLOG_BYTES)
      this.fault ??= 'samples came faster than they could be stored';
    if (this.fault) return;
    this.#blocks.push(block);
    this.#received += block.length;
    while (this.#received >= (this.#members + 1) * this.#memberBytes) this.#flush();
  }

  async finish(): Promise<void> {
    this.#flush();
    await this.#writing;
    try {
      if (!this.#hasFailed) this.#zip.finish();
    } catch (error) {
      this.#fail(error);
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #flush(): void {
    const held = Buffer.concat(this.#blocks);
    const bytes = held.subarray(0, this.#memberBytes);
    if (bytes.length === 0) return;
    this.#blocks = [held.subarray(bytes.length)];
    const name = `logic-1-${++this.#members}`;
    const write = async (): Promise<void> => {
      if (!this.#hasFailed) await this.#zip.addInBackground(name, bytes);
      this.#written += bytes.length;
    };
    this.#writing = this.#writing.then(write).catch((error: unknown) => this.#fail(error));
  }

  #fail(error: unknown): void {
    this.#hasFailed = true;
    this.fault = `no more could be stored (${messageOf(error).replace(/\.$/, '')})`;
  }
}
