import { TEMPLATE_NOT_CONVERTED, SectionMap, type Importer } from "./importer.js";

/** The tags that the tool knows when it has no configuration. */
const BUILT_IN = {
  security: "Security Updates",
  break: "Breaking Changes",
  feature: "Features",
  fix: "Fixes",
  add: "Additions",
  remove: "Removals",
  deprecate: "Deprecations",
};

export const importGitChangelog: Importer = (tool, readBeside) => {
  const titled = (path: string) =>
    tool
      .items(path)
      .map((item) => [tool.text(`${item}.tag`) ?? "", tool.text(`${item}.title`) ?? ""] as const);
  const categories = titled("conventions.categories");
  if (categories.length === 0) {
    tool.differences.push(
      "conventions.categories: with none, git-changelog lists only untagged text; its usual tags are used",
    );
  }
  const sections = new SectionMap();
  let untagged: string | undefined;
  for (const [tag, title] of categories.length > 0 ? categories : Object.entries(BUILT_IN)) {
    if (title === "") sections.set(tag || "notes", { hidden: true });
    else if (tag === "") untagged = sections.add("notes", title);
    else sections.add(tag, title);
  }
  const allScopes = titled("conventions.scopes");
  const scopes = allScopes.filter(([tag, title]) => tag !== "" && title !== "");
  if (allScopes.length > 0 && !allScopes.some(([tag, title]) => tag === "" && title === "")) {
    tool.differences.push("conventions.scopes: items without a scope are listed, with no heading");
  }
  tool.differences.push(
    "unknown scopes: git-changelog leaves out an item whose scope is not in conventions.scopes; mkchlog lists it under that scope",
  );
  const replacements = tool.items("output.post_processors").flatMap((item) => {
    const pattern = tool.pattern(`${item}.lookup`);
    return pattern === undefined ? [] : { pattern, replace: tool.text(`${item}.replace`) ?? "" };
  });
  const remote = tool.text("output.remote");
  tool.oneOf("output.json", false);
  tool.reportUnconverted("output.template", TEMPLATE_NOT_CONVERTED);
  if (!tool.peek("output.template") && readBeside(".changelog.hbs") !== null)
    tool.differences.push(`.changelog.hbs: ${TEMPLATE_NOT_CONVERTED}`);
  return {
    sections,
    allowsAnySection: false,
    settings: {
      conventions: ["tagged-lines"],
      "tagged-lines": untagged === undefined ? undefined : { "untagged-section": untagged },
      scopes: scopes.length > 0 ? Object.fromEntries(scopes) : undefined,
      rules: {
        "missing-changelog": "off",
        "unknown-tag": "off",
        "unknown-section": "warn",
        "empty-item": "warn",
      },
      style: "git-changelog",
      links: remote ? { remote } : undefined,
      replacements: replacements.length > 0 ? replacements : undefined,
    },
  };
};
