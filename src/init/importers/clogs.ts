import { SectionMap, type Importer } from "./importer.js";

export const importClogs: Importer = (tool) => {
  const sections = new SectionMap();
  for (const [name, title] of tool.pairs("categories")) sections.add(name, title);
  const url = tool.text("url");
  const repository = /^(.+?)(?:\/-)?\/commits?\/%s$/.exec(url ?? "")?.[1];
  return {
    sections,
    allowsAnySection: false,
    settings: {
      conventions: ["trailer"],
      rules: { "missing-changelog": "off", "unknown-section": "warn" },
      "tag-pattern": String.raw`^v\d+\.\d+\.\d+$`,
      changelog: tool.text("changelog"),
      style: "clogs",
      links: url ? { repository, commit: url.replace("%s", "{sha}") } : undefined,
    },
  };
};
