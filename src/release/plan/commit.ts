import { isReleaseCommit } from "../../core/commit/release-subject.js";
import { addTo } from "../../core/model/groups.js";
import { markdownToText } from "../../core/render/text.js";
import { commandWord } from "../../core/text/words.js";
import type { BranchState } from "../../git/branch.js";
import type { ReleaseFacts } from "../facts.js";
import { BASE_TRAILER } from "../merged.js";
import type { PlannedTag, PlannedVersion } from "../result.js";
import { releaseSubject, type SubjectRelease } from "./commit-subject.js";

/** The message of the release commit. `blocks` are entries that the release itself adds. */
export function commitMessage(
  { config, subjects, usesCommitlint, head }: ReleaseFacts,
  releases: readonly SubjectRelease[],
  blocks: readonly string[],
  isTagged: boolean,
): string {
  const subject = releaseSubject(releases, {
    earlier: subjects,
    projects: config.projects.list.map(({ name }) => name),
    conventional: config.conventions.includes("conventional"),
    commitlint: usesCommitlint,
  });
  const tags = [...new Set(releases.map(({ tag }) => tag))];
  const list = tags.length > 1 ? [tags.map((tag) => `- ${tag}`).join("\n")] : [];
  const skip = blocks.length > 0 || isReleaseCommit(subject, "") ? [] : ["changelog: skip"];
  // After a squash or a rebase, only this tells which entries the notes were written from.
  const base = isTagged || !head ? [] : [`${BASE_TRAILER}: ${head}`];
  return `${[subject, ...list, ...blocks, ...skip, ...base].map((part) => part.trimEnd()).join("\n\n")}\n`;
}

export function planTags(versions: readonly PlannedVersion[]): PlannedTag[] {
  const byTag = new Map<string, PlannedVersion[]>();
  for (const one of versions) addTo(byTag, one.tag, one);
  return [...byTag].map(([name, sharing]) => ({
    name,
    // A dry run seldom asks for the message, and a workspace can have hundreds.
    get message() {
      const texts = sharing.map(({ project, body }) =>
        markdownToText(sharing.length > 1 ? `# ${project ?? ""}\n\n${body}` : body).trimEnd(),
      );
      return `${[name, ...texts].join("\n\n")}\n`;
    },
  }));
}

/** The command that pushes the branch and these tags together; null if no remote is known. */
export function pushCommand(
  { name, remote, remoteName }: BranchState,
  tags: readonly string[],
): string | null {
  // Git reads a leading + as --force, a leading - as an option, and "tag" as a keyword.
  const ref = (kind: string, short: string) =>
    /^[+-]|^tag$/.test(short) || (short === name && tags.includes(short))
      ? `refs/${kind}/${short}`
      : short;
  const target = remoteName === name ? "" : `:${ref("heads", remoteName ?? "")}`;
  const refs = [
    ...(name === null ? [] : [ref("heads", name) + target]),
    ...tags.map((tag) => ref("tags", tag)),
  ];
  if (remote === null || refs.length === 0) return null;
  return ["git", "push", "--atomic", remote, ...refs].map(commandWord).join(" ");
}
