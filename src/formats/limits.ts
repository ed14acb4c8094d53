/** What a data file may not exceed. Each is far above real use, and is stated in docs/data-files.md. */

const MIB = 1024 * 1024;

export const MAX_LINE_LENGTH = MIB;
export const MAX_COLUMNS = 50_000;
export const MAX_TITLE_ROWS = 50;
export const MAX_FOOTER_ROWS = 50;
export const MAX_TEXT_LENGTH = 200;
export const MAX_NUMBER_LENGTH = 80;
export const MAX_EXPONENT = 40;

export const MAX_UNPACKED_BYTES = 32 * 1024 * MIB;
/** Market data packs about 5 to 1 and a sheet about 15 to 1, while a file built to exhaust its reader nears 1,000. */
export const MAX_PACKING_RATIO = 200;
/** Below this size any ratio is harmless. */
export const PACKING_RATIO_FROM_BYTES = 16 * MIB;

export const MAX_WORKBOOK_PARTS = 10_000;
export const MAX_SHEET_BYTES = 2048 * MIB;
/** Sheets are streamed, but a workbook's shared text and styles are held in memory. */
export const MAX_HELD_PART_BYTES = 128 * MIB;
export const MAX_XML_DEPTH = 100;
/** A sheet stores no empty cells, so a small one could otherwise call for billions. */
export const MAX_EMPTY_CELLS_PER_VALUE = 500;
export const EMPTY_CELLS_FROM = 5_000_000;
