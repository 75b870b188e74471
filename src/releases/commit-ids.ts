/**
 * Numbers commit ids in the order in which they are met. A `Map` would do the same, but hashing and
 * keeping a million strings took longer than git takes to print them.
 */
export class CommitIds {
  size = 0;
  /** The length of an id: 40, or 64 with SHA-256. */
  #width = 0;
  #characters = Buffer.alloc(0);
  /** An open hash table of numbers plus one. */
  #slots = new Int32Array(1024);

  find(sha: string): number | undefined {
    const found = sha.length === this.#width ? (this.#slots[this.#slotOf(sha)] as number) : 0;
    return found === 0 ? undefined : found - 1;
  }

  /** The id's number, which is the next free one if the id is new. */
  add(sha: string): number {
    const width = (this.#width ||= sha.length);
    const slot = this.#slotOf(sha);
    if (this.#slots[slot] !== 0) return (this.#slots[slot] as number) - 1;

    const start = this.size * width;
    if (start === this.#characters.length)
      this.#characters = Buffer.concat([this.#characters], 2 * start + 256 * width);
    for (let index = 0; index < width; index++)
      this.#characters[start + index] = sha.charCodeAt(index);
    this.#slots[slot] = ++this.size;
    if (this.size * 2 > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  shaOf(number: number): string {
    return this.#characters.toString("latin1", number * this.#width, (number + 1) * this.#width);
  }

  /** The slot that holds the id, or the empty one where it belongs. */
  #slotOf(sha: string): number {
    const mask = this.#slots.length - 1;
    let hash = 0;
    for (let index = 0; index < HASHED; index++) hash = mix(hash, sha.charCodeAt(index));
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const start = ((this.#slots[slot] as number) - 1) * this.#width;
      if (start < 0) return slot;
      let index = 0;
      while (index < this.#width && this.#characters[start + index] === sha.charCodeAt(index))
        index++;
      if (index === this.#width) return slot;
    }
  }

  #grow(): void {
    const slots = new Int32Array(this.#slots.length * 4);
    const mask = slots.length - 1;
    for (let number = 0; number < this.size; number++) {
      let hash = 0;
      for (let index = 0; index < HASHED; index++)
        hash = mix(hash, this.#characters[number * this.#width + index] as number);
      while (slots[hash & mask] !== 0) hash++;
      slots[hash & mask] = number + 1;
    }
    this.#slots = slots;
  }
}

/** An id is a hash already, so its start will do. */
const HASHED = 10;

function mix(hash: number, code: number): number {
  return (Math.imul(hash, 0x01000193) + code) | 0;
}
