export interface InputSize {
  /** Items in all of its lists. */
  readonly items: number;
  readonly longestText: number;
}

const NOTHING: InputSize = { items: 0, longestText: 0 };

/** Measures arguments. One variable can be passed to many fields, so each value is measured once. */
export class InputSizes {
  private readonly measured = new Map<object, InputSize>();

  of(value: unknown): InputSize {
    if (typeof value === 'string') return { items: 0, longestText: value.length };
    if (typeof value !== 'object' || value === null) return NOTHING;
    let size = this.measured.get(value);
    if (!size) this.measured.set(value, (size = this.measure(value)));
    return size;
  }

  private measure(value: object): InputSize {
    // Lists and input objects are plain data. Anything else is a parsed scalar, such as a Date.
    if (!Array.isArray(value) && Object.prototype.toString.call(value) !== '[object Object]') return NOTHING;
    let items = Array.isArray(value) ? value.length : 0;
    let longestText = 0;
    for (const part of Object.values(value)) {
      const size = this.of(part);
      items += size.items;
      longestText = Math.max(longestText, size.longestText);
    }
    return { items, longestText };
  }
}
