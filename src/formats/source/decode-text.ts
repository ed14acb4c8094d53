import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FileFault, type FileReport } from '../file-report';
import { quote } from '../wording';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Decoders put this where they cannot read the bytes. */
const UNREADABLE = '\uFFFD';

/** Turns bytes into text with `\n` line ends. It stops just before a character that it cannot be sure of. */
export async function* decodeText(
  chunks: AsyncIterable<Buffer>,
  stated: string | undefined,
  report: FileReport,
): AsyncIterable<string> {
  let decoder: Decoder | undefined;
  let encoding: string | undefined;
  let afterReturn = false;

  function* checked(decoded: string): Iterable<string> {
    let text = afterReturn && decoded.startsWith('\n') ? decoded.slice(1) : decoded;
    if (decoded) afterReturn = decoded.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const bad = text.indexOf(UNREADABLE);
    yield bad < 0 ? text : text.slice(0, bad);
    if (bad < 0) return;
    throw new FileFault({
      cause: encoding
        ? `This line has a character that is not valid ${encoding}.`
        : 'This line has a character that is damaged, or the file is not all in one encoding of UTF-8 or Windows-1252.',
      remedy: 'Save the file as UTF-8, or name its encoding, as in --encoding windows-1251, gbk or shift_jis.',
    });
  }

  for await (const chunk of chunks) {
    if (!decoder) {
      encoding = markedEncoding(chunk) ?? stated;
      decoder = encoding ? decoderFor(encoding) : new Utf8OrWindows1252(report);
    }
    yield* checked(decoder.write(chunk));
  }
  yield* checked(decoder?.end() ?? '');
}

function markedEncoding(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 4);
  if (hex.startsWith('efbbbf')) return 'UTF-8';
  if (hex === 'fffe0000' || hex === '0000feff') return 'UTF-32';
  // With no byte-order mark, UTF-16 shows itself by the zero byte of each Latin letter.
  if (/^fffe|^((?!00)..00){2}/.test(hex)) return 'UTF-16LE';
  if (/^feff|^(00(?!00)..){2}/.test(hex)) return 'UTF-16BE';
  return undefined;
}

function decoderFor(encoding: string): Decoder {
  const cause = `${quote(encoding)} is not a known encoding.`;
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  throw new FileFault({ cause, remedy: 'Give --encoding a name such as utf-8, windows-1250 or shift_jis.' });
}

// In a file that is not UTF-8: a character of UTF-8 all the same, a run of bytes such as Cyrillic and East Asian
// code pages make, or a byte that leads a Japanese character and has no use in Western text.
const NOT_WESTERN = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\x80-\xFF]{4}|[\x81-\x83]/;

/** The first character outside ASCII decides, so a file is read only once. */
class Utf8OrWindows1252 implements Decoder {
  private found?: 'UTF-8' | 'Windows-1252';
  private held = Buffer.alloc(0);

  constructor(private readonly report: FileReport) {}

  write(chunk: Buffer): string {
    const bytes = this.held.length ? Buffer.concat([this.held, chunk]) : chunk;
    const tail = bytes.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : bytes.length - tail.length + lead;
    this.held = Buffer.from(bytes.subarray(end));
    return this.decode(bytes.subarray(0, end));
  }

  end(): string {
    return this.decode(this.held);
  }

  private decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    this.found ??= isUtf8(bytes) ? 'UTF-8' : 'Windows-1252';
    if (this.found === 'UTF-8') return bytes.toString('utf8');
    const text = iconv.decode(bytes, 'windows-1252');
    const foreign = bytes.toString('latin1').search(NOT_WESTERN);
    if (foreign >= 0) return text.slice(0, foreign) + UNREADABLE;
    const example = /[\p{L} ]{0,20}\P{ASCII}[\p{L} ]{0,20}/u.exec(text)?.[0].trim() ?? '';
    const cause = `The file is not UTF-8, and is read as Windows-1252, which gives ${quote(example)}.`;
    this.report.note({ cause, remedy: 'If that is wrong, name the encoding with --encoding.' }, 'encoding');
    return text;
  }
}
