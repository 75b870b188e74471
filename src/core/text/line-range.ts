/** Lines from `start` up to, but not including, `end`. */
export interface LineRange {
  start: number;
  end: number;
}

/** The lines of a changelog block. */
export interface BlockRange extends LineRange {
  /** Whether it has the form `changelog: section: title`, which is a trailer too. */
  isOneLine?: boolean;
  /** The first line at which the reader had to guess that the block goes on. */
  guessedFrom?: number;
}
