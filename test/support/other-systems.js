// Linux can only imitate other systems. Each function loads a script into every Node that a project starts.
const { Folder } = require("./repo");

function preload(project, script) {
  const prelude = 'const fs = require("node:fs");';
  const file = new Folder().write("preload.cjs", `${prelude}\n${script}`);
  project.env.NODE_OPTIONS = `${project.env.NODE_OPTIONS ?? ""} --require ${file}`;
  return project;
}

/** As on macOS, a hook cannot read git's arguments. */
function withoutProc(project) {
  return preload(project, 'Object.defineProperty(process, "platform", { value: "darwin" });');
}

module.exports = { preload, withoutProc };
