import type { StyleName } from "../config/settings.js";
import clogs from "./styles/clogs.liquid?text";
import gitChangelog from "./styles/git-changelog.liquid?text";
import gitChglog from "./styles/git-chglog.liquid?text";
import gitCliff from "./styles/git-cliff.liquid?text";
import gitlab from "./styles/gitlab.liquid?text";
import keepachangelog from "./styles/keepachangelog.liquid?text";

/** The source of every style but the default. */
export const STYLE_TEMPLATES: Record<Exclude<StyleName, "default">, string> = {
  keepachangelog,
  clogs,
  gitlab,
  "git-cliff": gitCliff,
  "git-chglog": gitChglog,
  "git-changelog": gitChangelog,
};
