import { parseVersion, type Version } from "../core/model/version.js";
import { DEFAULT_BODY_FORM, type BodyForm } from "../core/render/default-style.js";
import { DATE, DATE_LINE, dateFormatOf } from "./date-form.js";
import { isMarkedUnreleased } from "./headings.js";
import type { Layout } from "./layout.js";
import {
  FIELD,
  fill,
  fillHeading,
  headingPattern,
  withoutRemarks,
  withVersionField,
  type FieldValues,
} from "./pattern.js";
import { textOf, type FileRelease } from "./read.js";
import { LABEL, LABEL_LEVEL } from "./unmarked-headings.js";

/** A release of the file that a new one can be modelled on. */
interface Sample extends FileRelease {
  version: Version;
  pattern: string;
  date?: string;
  /** The pattern of a line below the heading that has the date. */
  dateLine?: string;
}

/** How one release is written. */
export interface ReleaseForm {
  /** The heading with its anchor, its underline and the empty lines below it. */
  heading: (values: FieldValues) => string;
  body: BodyForm;
  /** Whether the heading is one that the default style writes. */
  isDefault: boolean;
  hasDate: boolean;
  /** Set for a file of plain text: what stands before each entry. */
  plainMark: string | undefined;
}

/** Enough to include a major release and a date with a day above 12. */
const MAX_SAMPLES = 100;
/** A project that has sections may still write a few small releases without them. */
const FLAT_SAMPLES = 5;

/** The way in which a changelog writes its newest releases. */
export class FileForm {
  /** The newest date in a heading, as it is written. */
  readonly date: string | undefined;
  /** Null if there is no date, or if day and month cannot be told apart. */
  readonly dateFormat: string | null;
  /** The number of empty lines between two releases. */
  readonly gap: number;
  readonly #layout: Layout;
  readonly #samples: Sample[];
  readonly #bySize = new Map<number, ReleaseForm | null>();

  readonly #isPlainText: boolean;

  /** `mayBePlain` is false for a file that is shown as Markdown, whatever is in it. */
  constructor(layout: Layout, mayBePlain = false) {
    this.#isPlainText = mayBePlain && layout.file.isPlain;
    this.#layout = layout;
    this.#samples = layout.newestFirst.slice(0, MAX_SAMPLES).flatMap((release) => {
      const { version, heading } = release;
      if (!version || isMarkedUnreleased(heading)) return [];
      const { text, ...inHeading } = headingPattern(heading.source, version);
      const date = inHeading.date === undefined ? dateBelow(release) : inHeading;
      return text.includes(FIELD.version) ? { ...release, ...date, version, pattern: text } : [];
    });
    const dates = this.#samples.flatMap(({ date }) => date ?? []);
    this.date = dates[0];
    this.dateFormat = dates.length > 0 ? dateFormatOf(dates) : null;
    const second = this.#samples[layout.ascending ? 0 : 1];
    this.gap = second ? Math.max(1, this.#emptyLines(second.start - 1, -1)) : 1;
  }

  /** Null if the file has no release to copy. */
  of(version: string): ReleaseForm | null {
    const size = sizeOf(parseVersion(version));
    if (!this.#bySize.has(size)) this.#bySize.set(size, this.#read(size));
    return this.#bySize.get(size) ?? null;
  }

  #read(size: number): ReleaseForm | null {
    const sample = this.#sampleFor(size);
    if (!sample) return null;
    const { file } = this.#layout;
    const { heading, version } = sample;
    const others = this.#samples.filter((other) => other !== sample).slice(0, 2);
    const pattern = withoutRemarks(
      sample.pattern,
      others.map((other) => other.pattern),
    );
    const line = file.lines[heading.start] ?? "";
    const [before, after] = line.split(heading.source).map((marks) => marks.replace(/\s/g, " "));
    const underline =
      heading.end - heading.start > 1 ? file.lines[heading.end - 1]?.trim() : undefined;
    const anchor = file.lines
      .slice(heading.top, heading.start)
      .map((above) => `${withVersionField(above, version)}\n`)
      .join("");
    const gap = "\n".repeat(1 + (textOf(file, sample.body) ? this.#emptyLines(heading.end, 1) : 1));
    return {
      heading: (values) => {
        const title = fillHeading(pattern, values);
        const date = fill(sample.dateLine ?? "", values);
        const fits = underline?.length === line.length;
        const below = underline
          ? `\n${fits ? underline.charAt(0).repeat(title.length) : underline}`
          : "";
        // An anchor that does not name the version would be there twice.
        const above = anchor.includes(FIELD.version)
          ? anchor.replaceAll(FIELD.version, values.version ?? "")
          : "";
        return `${above}${before ?? ""}${title}${after ?? ""}${below}${gap}${date ? `${date}\n\n` : ""}`;
      },
      body: this.#bodyForm(heading.level),
      isDefault: before === "## " && !anchor && /^(?:\0v|\[\0v\]\(\S*\)) \(\0d\)$/.test(pattern),
      hasDate: sample.date !== undefined,
      plainMark: this.#isPlainText ? this.#plainMark() : undefined,
    };
  }

  /** Some tools give a larger release a larger heading. Otherwise the newest release is the model. */
  #sampleFor(size: number): Sample | undefined {
    const samples = this.#samples;
    const [newest] = samples;
    const has = (wanted: number) => samples.findIndex(({ version }) => sizeOf(version) === wanted);
    // A major and a minor release can stand in for each other.
    const at = size < 2 && has(size) < 0 ? has(1 - size) : has(size);
    const same = samples[at];
    if (!newest || !same) return newest;
    const difference = rankOf(same) - rankOf(newest);
    if (difference * (size - sizeOf(newest.version)) <= 0) return newest;
    // The difference may also come from a change of style since then.
    const isSteady = samples.slice(0, at).every((sample, index) => {
      const earlier = samples
        .slice(index + 1)
        .find(({ version }) => sizeOf(version) === sizeOf(sample.version));
      return !earlier || rankOf(earlier) === rankOf(sample);
    });
    if (!isSteady) return newest;
    const keepsWords =
      isSmall(same) === isSmall(newest) && same.heading.end - same.heading.start === 1;
    return keepsWords ? { ...same, pattern: newest.pattern } : same;
  }

  #bodyForm(level: number): BodyForm {
    const samples = this.#samples.slice(0, 10);
    const [first, second] = samples.find(({ sections }) => sections.length > 0)?.sections ?? [];
    const later = second ?? samples.find(({ sections }) => sections.length > 1)?.sections[1];
    // Sections stay at level 3 below a patch release of that level, as conventional-changelog has them.
    const least = level === 3 ? 3 : level + 1;
    const { lines, isPlain, unreleased } = this.#layout.file;
    const lists = [...(unreleased ? [unreleased] : []), ...samples].filter(
      (one) => one.lists.length > 0,
    );
    const recent = samples.filter(({ lists }) => lists.length > 0);
    // One flat list, such as "First release", does not show a habit yet.
    const isFlat = isPlain
      ? !first
      : lists.length > 1 &&
        lists.slice(0, FLAT_SAMPLES).every(({ sections }) => sections.length === 0);
    const [, open = "", , close = ""] =
      first?.level === LABEL_LEVEL ? (LABEL.exec(first.source) ?? []) : [];
    const bullet = /^ *[-*+]/.exec(lines[recent[0]?.lists[0]?.start ?? -1] ?? "")?.[0];
    return {
      sectionLevel: Math.max(first?.level ?? Math.max(level + 1, 3), least),
      sections: isFlat ? "none" : close === "" ? "headings" : { open, close },
      bullet: this.#isPlainText ? "-" : (bullet ?? DEFAULT_BODY_FORM.bullet),
      linesAboveSection: later ? Math.max(1, this.#emptyLines(later.top - 1, -1)) : 1,
      linesBelowSection: first ? Math.min(1, this.#emptyLines(first.end, 1)) : 1,
    };
  }

  #plainMark(): string {
    const { lines } = this.#layout.file;
    const [line = ""] = this.#samples
      .slice(0, 10)
      .flatMap(({ body }) => lines.slice(body.start, body.end))
      .filter((one) => one !== "" && !LABEL.test(one) && !DATE_LINE.test(one));
    return /^\s*(?:[-*+•] +)?/.exec(line)?.[0] ?? "";
  }

  #emptyLines(from: number, step: number): number {
    let count = 0;
    while (count < 3 && this.#layout.file.lines[from + count * step] === "") count++;
    return count;
  }
}

function dateBelow({ introduction }: FileRelease): Pick<Sample, "date" | "dateLine"> {
  const line = introduction.split("\n\n", 3).find((block) => DATE_LINE.test(block)) ?? "";
  const date = DATE.exec(line)?.[0];
  return date === undefined ? {} : { date, dateLine: line.replace(date, FIELD.date) };
}

/** 0 for a major release, 1 for a minor one and 2 for a patch. */
function sizeOf(version: Version | null): number {
  const last = version?.numbers.findLastIndex((number) => number !== 0) ?? 2;
  return Math.max(0, Math.min(last, 2));
}

/** Higher for a heading that looks smaller. */
function rankOf(sample: Sample): number {
  return sample.heading.level + (isSmall(sample) ? 0.5 : 0);
}

function isSmall({ pattern }: Sample): boolean {
  return pattern.includes("<small>");
}
