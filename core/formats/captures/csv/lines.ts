import { plainText, textDecoderFor } from '../../text.ts';
import { LIMITS, lineTooLong, type ByteStream } from '../reading.ts';

interface LineBatch {
  /** The number of the first of them. */
  first: number;
  lines: string[];
  /** Set on the last batch, whose one line has no line end. */
  isOpen: boolean;
}

export async function* lineBatches(stream: ByteStream): AsyncGenerator<LineBatch> {
  const file = stream.name;
  let decoder: TextDecoder | undefined;
  let rest = '';
  let first = 1;
  for await (const bytes of stream.blocks()) {
    decoder ??= textDecoderFor({ name: file, bytes });
    const text = rest + decoder.decode(bytes, { stream: true });
    // A final carriage return may be half of a line end.
    const cut = text.lastIndexOf('\n') + 1 || text.lastIndexOf('\r', text.length - 2) + 1;
    rest = text.slice(cut);
    const lines = plainText(text.slice(0, cut), file).split('\n').slice(0, -1);
    yield { first, lines, isOpen: false };
    first += lines.length;
    if (rest.length > LIMITS.lineBytes) throw lineTooLong({ file, line: first });
  }
  const lines = plainText(rest, file).split('\n');
  yield { first, lines: lines.slice(0, -1), isOpen: false };
  yield { first: first + lines.length - 1, lines: lines.slice(-1), isOpen: true };
}

const HEAD_LINES = 400;

/** Enough of a file's first lines to hold its settings, its headings and some rows. */
export async function readHead(stream: ByteStream): Promise<string> {
  const head: string[] = [];
  let characters = 0;
  for await (const { lines, isOpen } of lineBatches(stream)) {
    // A last line with no end may be cut off, and is not to be judged by unless there is little else.
    if (isOpen && head.length > 2 && /^[^"]*"[^"]*$/.test(lines[0])) break;
    for (const line of lines) {
      characters += line.length;
      if (head.push(line) === HEAD_LINES || (characters > LIMITS.lineBytes && head.length > 4)) return head.join('\n');
    }
  }
  return head.join('\n');
}
