const NO =
  /^(?:none|no|nope|nothing|nil|false|n\/?a|not applicable|(?:there (?:are|is) )?no breaking changes?|there are none)(?: (?:expected|known|intended))?(?:$|[.,;!](?:\s|$)| [-–—(])/i;
const DASH = /^[-–—/]{1,2}$/;
const EMPTY_CHECKBOX = /^(?:[-*] )?\[ \]/;
const UNDERLINE = /^(?:-{3,}|={3,})$/;

/**
 * Whether a note says that nothing breaks, as pull request templates make people write.
 * `opening` is its keyword, and `lines` start with the rest of that line.
 */
export function saysNoChange(opening: string, lines: readonly string[]): boolean {
  const [answer = ""] = lines
    .join("\n")
    .replace(/<!--[^]*?-->/g, "")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !EMPTY_CHECKBOX.test(line) && !UNDERLINE.test(line));
  const words = answer.replace(/^(?:[-*] )?(?:\[x\] )?/i, "").replace(/^[*_(]+|[*_)]+$/g, "");
  if (DASH.test(answer) || NO.test(words)) return true;
  // A heading that nobody filled in. A keyword in capitals was typed on purpose, so it counts.
  return /^Breaking/.test(opening) && (answer === "" || /^#{1,6} /.test(answer));
}
