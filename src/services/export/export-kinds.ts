/** Each kind of export, with the parameters that it takes beside the publication. */
export const EXPORT_PARAMETERS = {
  levels: ['from', 'to', 'currency', 'interval'],
  constituents: ['asOf', 'at'],
  dividends: ['from', 'to'],
  changes: ['from', 'to'],
} as const;

export type ExportKind = keyof typeof EXPORT_PARAMETERS;
export type ExportParameter = (typeof EXPORT_PARAMETERS)[ExportKind][number];

export const EXPORT_KINDS = Object.keys(EXPORT_PARAMETERS) as ExportKind[];
