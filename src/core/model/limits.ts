export const MAX_MESSAGE_BYTES = 1024 * 1024;
export const MAX_BLOCK_BYTES = 64 * 1024;
export const MAX_CONFIG_BYTES = 1024 * 1024;
export const MAX_NESTING = 32;

/** Whether the text takes more than `limit` bytes as UTF-8; short texts are not even measured. */
export function exceedsBytes(text: string, limit: number): boolean {
  return (
    text.length > limit ||
    (text.length * 3 > limit && new TextEncoder().encode(text).length > limit)
  );
}
