/** The cost of a field that may look through a whole table to give a few rows. */
export const SCAN_PRICE = 5000;
