import { crc32, deflateRawSync } from 'node:zlib';

/** A zip archive made by hand, for workbooks that no library would write. `claimedSize` falsifies every part's size. */
export function zip(parts: Record<string, string | Buffer>, claimedSize?: number): Buffer {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  const le = (...numbers: [number, number][]) =>
    Buffer.concat(numbers.map(([value, bytes]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
  for (const [path, content] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const sizes = le([crc32(data), 4], [packed.length, 4], [claimedSize ?? data.length, 4], [name.length, 2], [0, 2]);
    const header = Buffer.concat([le([20, 2], [0, 2], [8, 2], [0, 4]), sizes]);
    const offset = Buffer.concat(bodies).length;
    directory.push(le([0x02014b50, 4], [20, 2]), header, Buffer.alloc(10), le([offset, 4]), name);
    bodies.push(le([0x04034b50, 4]), header, name, packed);
  }
  const [body, listing, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(parts).length];
  const end = le([0x06054b50, 4], [0, 4], [count, 2], [count, 2], [listing.length, 4], [body.length, 4], [0, 2]);
  return Buffer.concat([body, listing, end]);
}

/** Cell styles: 1 is a date, 2 a percentage, 3 a code of four digits. */
export function workbookParts(sheets: Record<string, string>, properties = ''): Record<string, string> {
  const names = Object.keys(sheets);
  const each = (write: (name: string, index: number) => string) => names.map(write).join('');
  const state = (name: string) => (name.startsWith('Hidden') ? 'hidden' : 'visible');
  return {
    'xl/workbook.xml': `<workbook>${properties}<sheets>${each((name, i) => `<sheet name="${name}" state="${state(name)}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="x/styles" Target="/xl/styles.xml"/>${each((_, i) => `<Relationship Id="r${i}" Type="x/worksheet" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs>' +
      '<xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

/** A cell is text, or its own XML if it starts with `<`. */
export function sheetXml(...rows: string[][]): string {
  const cell = (text: string) => (text.startsWith('<') ? text : `<c t="inlineStr"><is><t>${text}</t></is></c>`);
  return rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
}
