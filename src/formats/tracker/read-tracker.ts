import { FileFault } from '../file-report';
import { isFilled, type Row } from '../source/sheet';
import { SectionReader } from './section-reader';
import {
  type AmendmentRow,
  AMENDMENTS,
  type DividendRow,
  DIVIDENDS,
  INDEX_LEVELS,
  type IndexRow,
  type Section,
  SECTION_END,
  type SecurityFields,
  type TrackerFile,
} from './sections';
import { conventionsOf, firstField, readBody, type Source, titleDate } from './service-file';

const SECTIONS: readonly Section[] = [INDEX_LEVELS, AMENDMENTS, DIVIDENDS];
const AS_DELIVERED = 'Use the file as it was delivered.';

/** Whether the row opens a tracker file's first section. A security whose id is TRACK01 does not. */
export function opensTracker(row: Row): boolean {
  return sectionOf(row) === INDEX_LEVELS;
}

/** Bad rows are reported and left out. */
export async function readTracker(source: Source): Promise<TrackerFile> {
  const { report } = source;
  const body = await readBody(source);
  const start = body.findIndex(opensTracker);
  const date = titleDate(body.slice(0, Math.max(start, 0)));
  if (!date) {
    const cause = 'No title line above TRACK01 starts with the date of the file.';
    throw new FileFault({ line: 1, cause, remedy: 'Start the first line with it, day first: 21/06/2024.' });
  }
  const readers = splitSections(body.slice(start), source);
  const conventions = conventionsOf(source, date, readers);
  const [levels, amendments, dividends] = readers as [SectionReader, SectionReader, SectionReader];
  const namesSecurity = ({ consCode, sedol, isin, line }: SecurityFields): boolean => {
    if (consCode ?? sedol ?? isin) return true;
    report.error({ line, cause: 'The row has no Cons Code, SEDOL or ISIN.', remedy: 'Give it one of them.' });
    return false;
  };
  return {
    date,
    indices: levels.read<IndexRow>(conventions),
    amendments: amendments.read<AmendmentRow>(conventions).filter(namesSecurity),
    dividends: dividends.read<DividendRow>(conventions).filter(namesSecurity),
  };
}

function sectionOf(row: Row): Section | undefined {
  const [, number, words] = /^TRACK ?0([123])\b(.*level data)?/i.exec(firstField(row)) ?? [];
  return words || row.fields.filter(isFilled).length === 1 ? SECTIONS[Number(number) - 1] : undefined;
}

function splitSections(rows: readonly Row[], { report }: Source): SectionReader[] {
  const readers = new Map<Section, SectionReader>();
  let open: Section | undefined;
  let indexRows = 0;
  for (const row of rows) {
    const { line } = row;
    const opened = sectionOf(row);
    if (opened && readers.has(opened))
      throw new FileFault({ line, cause: `${nameOf(opened)} comes a second time.`, remedy: AS_DELIVERED });
    if (opened) open = opened;
    else if (/^Y{10,}$/i.test(firstField(row))) open = undefined;
    else if (!open) {
      const cause = `This row is in no section: it follows a closing ${SECTION_END}.`;
      throw new FileFault({ line, cause, remedy: AS_DELIVERED });
    } else if (!readers.has(open)) readers.set(open, new SectionReader(open, row, report));
    else {
      readers.get(open)?.add(row);
      if (open === INDEX_LEVELS) indexRows++;
    }
  }
  const lacking = SECTIONS.find((section) => !readers.has(section));
  if (lacking) throw new FileFault({ cause: `The file lacks ${nameOf(lacking)} or its header.`, remedy: AS_DELIVERED });
  if (indexRows === 0) throw new FileFault({ cause: 'TRACK01 has no row.', remedy: AS_DELIVERED });
  return SECTIONS.map((section) => readers.get(section) as SectionReader);
}

function nameOf({ title }: Section): string {
  return title.split(' ')[0] as string;
}
