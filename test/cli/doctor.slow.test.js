const { repo, SKIP } = require("../support/repo");
const { npmTool } = require("../support/tools");

const PROVED = "rejected a bad message and a bad push, and accepted a good message";

describe("with lefthook", () => {
  function withLefthook(...options) {
    const project = repo();
    project.env.PATH = npmTool("lefthook@2").PATH;
    project.write("lefthook.yml", "pre-push:\n  commands:\n    deploy: { run: touch deployed }\n");
    project.commit(SKIP, { files: ["a"] });
    project.out("install-hooks", ...options);
    return project;
  }

  test("runs our hooks only, and sees when they are turned off", () => {
    const project = withLefthook();
    expect(project.mkchlog("doctor").stderr).toContain(PROVED);
    expect(project.exists("deployed")).toBe(false);
    const { stdout } = project.mkchlogWith({ env: { LEFTHOOK: "0" } }, "doctor");
    expect(stdout).toContain("lets a bad message through");
  });

  test("plain hooks would not last, and the fix fixes it", () => {
    const project = withLefthook("--plain");
    expect(project.mkchlog("doctor").stdout).toContain("the next run of lefthook removes");
    project.out("install-hooks");
    expect(project.mkchlog("doctor").status).toBe(0);
  });
});
