// Builds dist/ after `npm ci`, and when npm installs mkchlog from a git URL.
//
// For a git URL, npm makes a temporary clone, runs `npm install` in it, and packs it. It hands
// --global on to that inner install, which then installs the clone itself and not the build tools.
import { execSync } from "node:child_process";
import { existsSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";

if (isGlobal && !existsSync("node_modules/typescript"))
  npm("ci --global=false --location=project --prefix=. --include=dev");
await import("./build.mjs");
if (isGlobal) replaceLinkToClone();

/**
 * Without --install-links, the inner install leaves a link to the clone where the package and its
 * dependencies belong. The link would break when npm deletes the clone.
 */
function replaceLinkToClone() {
  const lib = process.platform === "win32" ? "" : "lib";
  const installed = join(env.npm_config_global_prefix ?? "", lib, "node_modules", "mkchlog");
  const isHere = (path = "") => existsSync(path) && realpathSync(path) === realpathSync(".");
  // npm names the folder here only while it packs it, so a link that the user asked for stays.
  if (!isHere(env.npm_package_resolved) || !isHere(installed)) return;
  unlinkSync(installed);
  npm("install --global --install-links .");
}

function npm(args) {
  execSync(`npm ${args} --ignore-scripts --no-audit --no-fund`, { stdio: ["ignore", 2, 2] });
}
