import { TEMPLATE_NOT_CONVERTED, SectionMap, type Importer } from "./importer.js";

export const importGitlab: Importer = (tool) => {
  const sections = new SectionMap();
  for (const [name, title] of tool.pairs("categories")) sections.add(name, title);
  const groups = tool.texts("include_groups");
  tool.reportUnconverted("template", TEMPLATE_NOT_CONVERTED);
  return {
    sections,
    allowsAnySection: true,
    settings: {
      conventions: ["trailer"],
      rules: { "missing-changelog": "off", "unknown-section": "warn" },
      "tag-pattern": tool.pattern("tag_regex"),
      "date-format": tool.text("date_format"),
      style: "gitlab",
      links: { forge: "gitlab" },
      "credit-groups": groups.length > 0 ? groups : undefined,
    },
  };
};
