import { formatDate } from "../../core/render/dates.js";
import { TEMPLATE_NOT_CONVERTED, SectionMap, type Importer } from "./importer.js";

/** GitLab's default: a semantic version, with or without `v`. */
const DEFAULT_TAGS = String.raw`^v?(?<major>\d+)\.(?<minor>\d+)\.(?<patch>\d+)(?:-(?<pre>[\w.-]+))?(?:\+[\w.-]+)?$`;

export const importGitlab: Importer = (tool) => {
  const sections = new SectionMap();
  for (const [name, title] of tool.pairs("categories")) sections.add(name, title);
  const groups = tool.texts("include_groups");
  tool.reportUnconverted("template", TEMPLATE_NOT_CONVERTED);
  const dateFormat = tool.text("date_format");
  const unknown = formatDate("2000-01-01", dateFormat?.replaceAll("%%", "") ?? "").match(/%-?./g);
  if (unknown) tool.reportUnconverted("date_format", `${unknown.join(", ")} will print as written`);
  return {
    sections,
    allowsAnySection: true,
    settings: {
      conventions: ["trailer"],
      rules: { "missing-changelog": "off", "unknown-section": "warn" },
      "tag-pattern": tool.pattern("tag_regex") ?? DEFAULT_TAGS,
      "date-format": dateFormat,
      style: "gitlab",
      links: { forge: "gitlab" },
      "credit-groups": groups.length > 0 ? groups : undefined,
    },
  };
};
