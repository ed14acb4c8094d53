import { compositions } from '../compositions/compositions';
import { bloomberg } from '../prices/bloomberg';
import { crsp } from '../prices/crsp';
import { datastream } from '../prices/datastream';
import { longPrices } from '../prices/long-prices';
import { polygon } from '../prices/polygon';
import { widePrices, yfinanceDownload } from '../prices/wide-prices';
import { yahooEvents } from '../prices/yahoo-events';
import { fred, h10 } from '../rates/federal-reserve';
import { ratesByPair, widePairs } from '../rates/pairs';
import { wideRates } from '../rates/wide-rates';
import type { Layout } from '../table/table';
import { indexCloses } from './index-closes';
import { membershipHistory, wikipediaList } from './member-lists';
import { namedColumns } from './named-columns';
import { serviceFiles } from './service-files';
import { wideAttributes, wideSeries } from './wide-series';

/**
 * Each of a file's first rows is offered to these in turn, and the first that knows it reads the file. A vendor's prices
 * with one header need only an entry in `VENDORS`. Another layout goes before `longPrices`. If it has one header it can
 * leave the rows to `readTable`; if it has several sections, it can take them from `table.sheet.rows(table.onBytes)`.
 */
export const LAYOUTS: readonly Layout[] = [
  serviceFiles,
  wideAttributes,
  compositions,
  indexCloses,
  yfinanceDownload,
  bloomberg,
  datastream,
  crsp,
  polygon,
  h10,
  fred,
  membershipHistory,
  wikipediaList,
  longPrices,
  yahooEvents,
  namedColumns,
  ratesByPair,
  wideRates,
  widePairs,
  widePrices,
  wideSeries,
];
