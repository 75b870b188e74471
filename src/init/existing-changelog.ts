import { loadChangelog } from "../changelog-file/load.js";
import { textOf } from "../changelog-file/read.js";

/** Older releases may follow habits that the project has given up. */
const RECENT_RELEASES = 20;

export interface ExistingSection {
  title: string;
  text: string;
}

export interface ExistingRelease {
  /** Whether its version ends in a patch number above 0. */
  isPatch: boolean;
  sections: ExistingSection[];
  /** The Markdown of each list item. */
  entries: string[];
}

/** The newest releases of a changelog; none if it is missing or is not Markdown. */
export function readRecentReleases(path: string): ExistingRelease[] {
  const file = loadChangelog(path);
  if (file.otherFormat !== null) return [];
  return file.releases.slice(0, RECENT_RELEASES).map(({ version, sections, body }) => ({
    isPatch: (version?.numbers[2] ?? 0) > 0,
    sections: sections.map(({ title, end }, index) => ({
      title,
      text: textOf(file, { start: end, end: sections[index + 1]?.start ?? body.end }),
    })),
    entries: textOf(file, body)
      .split(/^[-*+] /m)
      .slice(1),
  }));
}
