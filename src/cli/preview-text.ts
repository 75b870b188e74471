import type { Config } from "../config/config.js";
import type { Changelog } from "../model/changelog.js";
import { render } from "../render/render.js";

/** The entries as users will read them; null if there are none. */
export function previewOf(changelog: Changelog, config: Config): string | null {
  const releases = changelog.releases.filter(({ sections }) => sections.length > 0);
  if (releases.length === 0) return null;
  return render(
    { ...changelog, releases },
    { config, heading: releases.length > 1, fragment: true },
  );
}
