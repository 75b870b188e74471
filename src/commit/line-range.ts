/** Lines from `start` up to, but not including, `end`. */
export interface LineRange {
  start: number;
  end: number;
}
