import { OWN_TEMPLATE, Sections, type Importer } from "./draft.js";

export const importGitlab: Importer = (from) => {
  const sections = new Sections();
  for (const [name, title] of from.pairs("categories")) sections.add(name, title);
  const groups = from.texts("include_groups");
  from.explain("template", OWN_TEMPLATE);
  return {
    sections,
    openEnded: true,
    settings: {
      conventions: ["trailer"],
      rules: { "missing-changelog": "off", "unknown-section": "warn" },
      "tag-pattern": from.pattern("tag_regex"),
      "date-format": from.text("date_format"),
      style: "gitlab",
      links: { forge: "gitlab" },
      "credit-groups": groups.length > 0 ? groups : undefined,
    },
  };
};
