const C1_CONTROL = /[\x80-\x9F]/g;
/** The characters from 0x80 to 0x9F. The five that the code page lacks stay controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/**
 * Reads C1 controls as the characters of Windows-1252. Git takes a message that is not UTF-8 for
 * Latin-1, and so stores the ’, – and € of a Windows editor as controls, which nobody types.
 */
export function asWindows1252(text: string): string {
  return text.replace(C1_CONTROL, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}
