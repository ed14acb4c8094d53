/** Joins ids into one text, which the driver moves faster than an array. No id holds a control character. */
export const ID_SEPARATOR = '\x1f';
