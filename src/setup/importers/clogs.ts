import { Sections, type Importer } from "./draft.js";

export const importClogs: Importer = (from) => {
  const sections = new Sections();
  for (const [name, title] of from.pairs("categories")) sections.add(name, title);
  const url = from.text("url");
  const repository = /^(.+?)(?:\/-)?\/commits?\/%s$/.exec(url ?? "")?.[1];
  return {
    sections,
    openEnded: false,
    settings: {
      conventions: ["trailer"],
      rules: { "missing-changelog": "off", "unknown-section": "warn" },
      "tag-pattern": String.raw`^v\d+\.\d+\.\d+$`,
      changelog: from.text("changelog"),
      style: "clogs",
      links: url ? { repository, commit: url.replace("%s", "{sha}") } : undefined,
    },
  };
};
