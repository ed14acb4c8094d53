import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { messageOf } from '../../core/errors';
import { FileFault } from '../file-report';
import { MAX_HELD_PART_BYTES, MAX_LINE_LENGTH, MAX_WORKBOOK_PARTS, MAX_XML_DEPTH } from '../limits';
import { count, quote } from '../wording';
import { checkUnpackedSize } from './read-bytes';
import type { OnBytes } from './sheet';
import { locate } from './locate';

/** Tags come without their namespace prefix. `text` is what an element with no children holds. */
export interface XmlListener {
  open?(tag: string, attributes: Record<string, string | undefined>): void;
  close?(tag: string, text: string): void;
}

/** The zip archive of XML parts that an .xlsx file is. */
export class WorkbookArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(path: string): Promise<WorkbookArchive> {
    let zip: ZipFile | undefined;
    try {
      zip = await promisify<string, Options, ZipFile>(yauzl.open)(locate(path), {
        lazyEntries: true,
        autoClose: false,
      });
      if (zip.entryCount > MAX_WORKBOOK_PARTS) throw new Error(`it has over ${count(MAX_WORKBOOK_PARTS, 'part')}`);
      return new WorkbookArchive(zip, await entriesOf(zip));
    } catch (error) {
      zip?.close();
      throw damaged(error);
    }
  }

  has(part: string): boolean {
    return this.entries.has(part);
  }

  async read(part: string, listener: XmlListener): Promise<void> {
    const steps = this.stream(part, listener, MAX_HELD_PART_BYTES);
    while (!(await steps.next()).done);
  }

  /** Pauses after each piece of the part, so that the caller can hand on what the listener has gathered. */
  async *stream(part: string, listener: XmlListener, limit: number, onBytes?: OnBytes): AsyncGenerator<void> {
    try {
      const entry = this.entries.get(part);
      if (!entry) throw new Error(`it lacks ${part}`);
      // yauzl stops a part that outgrows its declared size, so the declaration can be trusted.
      checkUnpackedSize(entry.compressedSize, entry.uncompressedSize, limit);
      const bytes = await promisify<Entry, Readable>(this.zip.openReadStream.bind(this.zip))(entry);
      const decoder = new TextDecoder('utf-8', { fatal: true });
      const parser = new BoundedParser(listener);
      for await (const chunk of bytes as AsyncIterable<Buffer>) {
        parser.write(decoder.decode(chunk, { stream: true }));
        onBytes?.(Math.floor((chunk.length * entry.compressedSize) / entry.uncompressedSize));
        yield;
      }
      parser.end();
    } catch (error) {
      throw damaged(error);
    }
  }

  close(): void {
    this.zip.close();
  }
}

/** Holds only so much text and so many open tags. saxes expands no entities that a document defines. */
class BoundedParser {
  private readonly parser = new SaxesParser();
  private text = '';
  private depth = 0;
  private sinceTag = 0;

  constructor(listener: XmlListener) {
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    this.parser.on('text', (text) => (this.text += text));
    this.parser.on('cdata', (text) => (this.text += text));
    this.parser.on('opentag', ({ name, attributes }) => {
      if (++this.depth > MAX_XML_DEPTH) throw new Error(`its XML is nested over ${MAX_XML_DEPTH} deep`);
      this.text = '';
      this.sinceTag = 0;
      listener.open?.(local(name), attributes);
    });
    this.parser.on('closetag', ({ name }) => {
      this.depth--;
      listener.close?.(local(name), this.text);
    });
  }

  write(xml: string): void {
    this.sinceTag += xml.length;
    if (this.sinceTag > MAX_LINE_LENGTH) throw new Error(`a cell has over ${count(MAX_LINE_LENGTH, 'character')}`);
    this.parser.write(xml);
  }

  end(): void {
    this.parser.close();
  }
}

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => {
      entries.set(entry.fileName, entry);
      zip.readEntry();
    });
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
    zip.readEntry();
  });
}

function damaged(error: unknown): FileFault {
  if (error instanceof FileFault) return error;
  const cause = `The workbook is damaged or cut off: ${quote(messageOf(error))}.`;
  return new FileFault({ cause, remedy: 'Save it again, as .xlsx or CSV.' });
}
