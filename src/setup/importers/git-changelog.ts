import { OWN_TEMPLATE, Sections, type Importer } from "./draft.js";

/** The tags that the tool knows when its configuration names none. */
const BUILT_IN = {
  security: "Security",
  break: "Breaking changes",
  feature: "Features",
  fix: "Fixes",
  add: "Added",
  remove: "Removed",
  deprecate: "Deprecated",
};

export const importGitChangelog: Importer = (from) => {
  const titled = (path: string) =>
    from
      .items(path)
      .map((item) => [from.text(`${item}.tag`) ?? "", from.text(`${item}.title`) ?? ""] as const);
  const categories = titled("conventions.categories");
  const sections = new Sections();
  let untagged: string | undefined;
  for (const [tag, title] of categories.length > 0 ? categories : Object.entries(BUILT_IN)) {
    if (title === "") sections.set(tag || "notes", { hidden: true });
    else if (tag === "") untagged = sections.add("notes", title);
    else sections.add(tag, title);
  }
  const scopes = titled("conventions.scopes").filter(([tag, title]) => tag !== "" && title !== "");
  const replacements = from.items("output.post_processors").flatMap((item) => {
    const pattern = from.pattern(`${item}.lookup`);
    return pattern === undefined ? [] : { pattern, replace: from.text(`${item}.replace`) ?? "" };
  });
  const remote = from.text("output.remote");
  from.oneOf("output.json", false);
  from.explain("output.template", OWN_TEMPLATE);
  return {
    sections,
    openEnded: false,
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
