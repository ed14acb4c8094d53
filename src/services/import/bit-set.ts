/** A set of small whole numbers, at one bit each. */
export class BitSet {
  private words = new Uint32Array(1);

  /** Returns whether the number is new. */
  add(member: number): boolean {
    const index = member >>> 5;
    if (index >= this.words.length) {
      const grown = new Uint32Array(2 * index);
      grown.set(this.words);
      this.words = grown;
    }
    const word = this.words[index]!;
    const bit = 1 << (member & 31);
    this.words[index] = word | bit;
    return (word & bit) === 0;
  }
}
