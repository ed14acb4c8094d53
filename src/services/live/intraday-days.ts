/** How long intraday levels are kept. It stands alone so that the command line can show it without loading the rest. */
export const DEFAULT_INTRADAY_DAYS = 30;
