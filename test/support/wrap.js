/** Breaks each long line between words. The first part keeps its indentation unless `trim` is set. */
function wrap(text, width, trim) {
  return text.replace(/^.+$/gm, (line) => {
    if (line.length <= width) return line;
    const [first, ...words] = line.trim().split(" ");
    const parts = [(trim ? "" : /^ */.exec(line)[0]) + first];
    // Vim lines up the second line of a list item with its text, but not the third.
    const hanging = trim ? "" : " ".repeat(/^ *(?:-|\d+\.) /.exec(line)?.[0].length ?? 0);
    for (const word of words) {
      if (parts.at(-1).length + 1 + word.length > width)
        parts.push((parts.length === 1 ? hanging : "") + word);
      else parts.push(`${parts.pop()} ${word}`);
    }
    return parts.join("\n");
  });
}

const wrapLikeVim = (text, width) => wrap(text, width, false);
const wrapLikeGitHub = (text, width) => wrap(text, width, true);

module.exports = { wrapLikeGitHub, wrapLikeVim };
