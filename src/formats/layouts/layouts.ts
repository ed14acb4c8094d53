import type { Layout } from '../table/table';
import { namedColumns } from './named-columns';
import { serviceFiles } from './service-files';
import { vendorPrices } from './vendor-prices';
import { widePrices, yfinanceDownload } from './wide-prices';
import { wideRates } from './wide-rates';

/**
 * Each of a file's first rows is offered to these in turn, and the first that knows it reads the file. A new layout
 * goes before `namedColumns`. If it has one header it can leave the rows to `readTable`; if it has several sections,
 * it can take them straight from `table.sheet.rows(table.onBytes)`.
 */
export const LAYOUTS: readonly Layout[] = [
  serviceFiles,
  yfinanceDownload,
  vendorPrices,
  namedColumns,
  wideRates,
  widePrices,
];
