/** The notes of one release, or of several under a heading each. */
export function joinNotes(versions) {
  if (versions.length === 1) return versions[0].body.trim();
  return versions
    .map(({ project, version, body }) => `## ${project} ${version}\n\n${body}`.trim())
    .join("\n\n");
}

/** At most `limit` bytes. Longer notes end after a whole line outside a code block, with a link. */
export function fitNotes(notes, limit, url) {
  if (Buffer.byteLength(notes) <= limit) return notes;
  const link = `\n\nThe notes are cut here. [This commit](${url}) has them in full.`;
  const lines = notes.split("\n");
  let [room, kept, fence] = [limit - Buffer.byteLength(link), 0, null];
  for (const [at, line] of lines.entries()) {
    room -= Buffer.byteLength(line) + 1;
    if (room < 0) break;
    if (fence === null) fence = /^\s*(`{3,}(?!.*`)|~{3,})/.exec(line)?.[1] ?? null;
    else if (/^(`+|~+)$/.test(line.trim()) && line.trim().startsWith(fence)) fence = null;
    if (fence === null) kept = at + 1;
  }
  return `${lines.slice(0, kept).join("\n").trimEnd()}${link}`.trimStart();
}
