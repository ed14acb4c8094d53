import type { MarketOptions } from './market';

/** It ends between December's cut-offs and their implementation, so that there are announced reviews to look at. */
export const DEMO_MARKET: MarketOptions = {
  seed: 1,
  securities: 600,
  from: '2021-01-04',
  to: '2025-12-12',
  eventRate: 1.4,
};
