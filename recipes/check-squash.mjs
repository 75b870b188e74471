// Checks the message that a squash merge will store, or the commits where only they can tell.
import { spawnSync } from "node:child_process";
import { BRANCH_PREFIX } from "./pull-request.mjs";
import { BIN } from "./programs.mjs";

const { env } = process;
const branch = env.GITHUB_HEAD_REF || env.CI_MERGE_REQUEST_SOURCE_BRANCH_NAME || "";
// A merge queue has squashed already, and a description does not show that a release is out of date.
const readsCommits = env.GITHUB_EVENT_NAME === "merge_group" || branch.startsWith(BRANCH_PREFIX);
const args = [BIN, "check", ...(readsCommits ? [] : ["--pull-request"])];
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 2;
