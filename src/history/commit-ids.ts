/** The hash of an id is its first seven digits, so a short id leads to the same slot. */
const HASH_DIGITS = 7;

/**
 * Numbers commit ids in the order in which they are met. A `Map` would do the same, but hashing and
 * keeping a million strings took longer than git takes to print them.
 */
export class CommitIds {
  size = 0;
  /** The bytes in an id: 20, or 32 with SHA-256. */
  #width = 0;
  /** Every id, and after the last one the id that is being looked for. */
  #bytes = Buffer.alloc(0);
  /** An open hash table of numbers plus one. */
  #slots = new Int32Array(1024);

  find(sha: string): number | undefined {
    // Most tags are not in the graph of one release, and an empty slot shows that at little cost.
    if (sha.length !== 2 * this.#width || this.#slots[this.#firstSlotOf(sha)] === 0)
      return undefined;
    if (!this.#write(sha)) return undefined;
    const found = this.#slots[this.#slotOf(this.size)] as number;
    return found === 0 ? undefined : found - 1;
  }

  /** As `find`, for an id of seven digits or more. Of several commits, the one met first wins. */
  findShort(id: string): number | undefined {
    const mask = this.#slots.length - 1;
    for (let slot = this.#firstSlotOf(id); ; slot = (slot + 1) & mask) {
      const number = (this.#slots[slot] as number) - 1;
      if (number < 0) return undefined;
      if (this.shaOf(number).startsWith(id)) return number;
    }
  }

  /** The id's number, which is the next free one if the id is new. */
  add(sha: string): number {
    this.#width ||= sha.length / 2;
    this.#write(sha);
    const slot = this.#slotOf(this.size);
    if (this.#slots[slot] !== 0) return (this.#slots[slot] as number) - 1;

    this.#slots[slot] = ++this.size;
    if (this.size * 2 > this.#slots.length) {
      this.#slots = new Int32Array(this.#slots.length * 4);
      for (let number = 0; number < this.size; number++)
        this.#slots[this.#slotOf(number)] = number + 1;
    }
    return this.size - 1;
  }

  shaOf(number: number): string {
    return this.#bytes.toString("hex", number * this.#width, (number + 1) * this.#width);
  }

  #firstSlotOf(id: string): number {
    return parseInt(id.slice(0, HASH_DIGITS), 16) & (this.#slots.length - 1);
  }

  /** Puts an id after the last one. Returns false if it is not hexadecimal. */
  #write(sha: string): boolean {
    const start = this.size * this.#width;
    if (start === this.#bytes.length)
      this.#bytes = Buffer.concat([this.#bytes], 2 * start + 256 * this.#width);
    return this.#bytes.write(sha, start, "hex") === this.#width;
  }

  /** The slot that holds the id with this number, or the empty one where it belongs. */
  #slotOf(number: number): number {
    const bytes = this.#bytes;
    const width = this.#width;
    const mask = this.#slots.length - 1;
    const wanted = number * width;
    const hash = bytes.readUInt32BE(wanted) >>> (32 - 4 * HASH_DIGITS);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const start = ((this.#slots[slot] as number) - 1) * width;
      if (start < 0) return slot;
      let index = 0;
      while (index < width && bytes[start + index] === bytes[wanted + index]) index++;
      if (index === width) return slot;
    }
  }
}
