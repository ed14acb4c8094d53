import { posix } from 'node:path';
import { FileFault, type FileReport } from '../file-report';
import { MAX_SHEET_BYTES } from '../limits';
import { list, quote } from '../wording';
import type { OnBytes, Row, Sheet } from './sheet';
import { WorkbookArchive } from './workbook-archive';
import { type CellContext, cellStyle, SheetListener, TextRuns } from './workbook-cells';

const WORKBOOK = 'xl/workbook.xml';

interface SheetEntry {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

// The workbook libraries hold a whole sheet in memory and turn its numbers into floats, so only the zip and the XML
// are left to libraries.
export async function openWorkbook(
  path: string,
  wanted: string | undefined,
  report: FileReport,
): Promise<{ sheets: Sheet[]; close(): void }> {
  const archive = await WorkbookArchive.open(path);
  try {
    if (!archive.has(WORKBOOK)) {
      const remedy = 'Unpack it and import what it holds, or save it as .xlsx or CSV.';
      throw new FileFault({ cause: 'The file is a zip archive, but not an .xlsx workbook.', remedy });
    }
    const { entries, context } = await readContents(archive);
    const sheets = choose(entries, wanted, report).map(({ name, part }) => ({
      name,
      countsDaysFrom1904: context.from1904,
      rows: (onBytes?: OnBytes) => sheetRows(archive, part, context, onBytes),
    }));
    return { sheets, close: () => archive.close() };
  } catch (error) {
    archive.close();
    throw error;
  }
}

async function* sheetRows(
  archive: WorkbookArchive,
  part: string,
  context: CellContext,
  onBytes?: OnBytes,
): AsyncIterable<Row[]> {
  const listener = new SheetListener(context);
  const steps = archive.stream(part, listener, MAX_SHEET_BYTES, onBytes);
  try {
    while (!(await steps.next()).done) yield listener.rows.splice(0);
  } finally {
    await steps.return(undefined);
  }
}

function choose(entries: SheetEntry[], wanted: string | undefined, report: FileReport): SheetEntry[] {
  const names = (some: SheetEntry[]): string => list(some.map(({ name }) => quote(name)));
  const chosen = entries.filter(({ name, hidden }) => (wanted ? name.toLowerCase() === wanted.toLowerCase() : !hidden));
  if (chosen.length === 0) {
    const cause = `The workbook has no ${wanted ? `sheet named ${quote(wanted)}` : 'visible sheet'}.`;
    throw new FileFault({ cause, remedy: `Give --sheet one of its sheets: ${names(entries) || 'it has none'}.` });
  }
  const hidden = entries.filter((entry) => entry.hidden);
  if (!wanted && hidden.length) {
    report.note({ cause: `Hidden sheets are not read: ${names(hidden)}.`, remedy: 'To read one, use --sheet.' });
  }
  return chosen;
}

async function readContents(archive: WorkbookArchive): Promise<{ entries: SheetEntry[]; context: CellContext }> {
  const parts = new Map<string | undefined, { type: string; part: string }>();
  await archive.read('xl/_rels/workbook.xml.rels', {
    open(tag, { Id, Type = '', Target = '' }) {
      if (tag !== 'Relationship') return;
      parts.set(Id, { type: posix.basename(Type), part: posix.resolve('/xl', Target).slice(1) });
    },
  });
  const partOf = (wanted: string): string | undefined =>
    [...parts.values()].find(({ type, part }) => type === wanted && archive.has(part))?.part;

  const entries: SheetEntry[] = [];
  let from1904 = false;
  await archive.read(WORKBOOK, {
    open(tag, attributes) {
      if (tag === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (tag !== 'sheet') return;
      const { name = '', state = 'visible' } = attributes;
      const target = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (target?.type === 'worksheet') entries.push({ name, part: target.part, hidden: state !== 'visible' });
    },
  });
  const strings = await readStrings(archive, partOf('sharedStrings'));
  return { entries, context: { from1904, strings, styles: await readStyles(archive, partOf('styles')) } };
}

async function readStrings(archive: WorkbookArchive, part?: string): Promise<string[]> {
  const strings: string[] = [];
  const runs = new TextRuns();
  if (!part) return strings;
  await archive.read(part, {
    open: (tag) => runs.open(tag),
    close: (tag, text) => (tag === 'si' ? strings.push(runs.take()) : runs.close(tag, text)),
  });
  return strings;
}

async function readStyles(archive: WorkbookArchive, part?: string): Promise<CellContext['styles']> {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let section = '';
  if (!part) return [];
  await archive.read(part, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
      if (tag === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (tag === 'xf' && section === 'cellXfs') formats.push(Number(numFmtId));
    },
    close(tag) {
      if (tag === section) section = '';
    },
  });
  const styles = new Map([...new Set(formats)].map((id) => [id, cellStyle(id, codes.get(id))]));
  return formats.map((id) => styles.get(id));
}
