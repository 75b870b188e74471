// A contributor's clone, with the hooks, a pushed commit whose entry is wrong, and files to commit.
module.exports = (app) => {
  app.config("conventions: [block]\n");
  app.git("add", "-A");
  app.commit("Release 1.2.0");
  app.tag("v1.2.0");
  app.commit("Add a dark theme\n\nchangelog: fixes: Drak theme");
  app.git("init", "-q", "--bare", "../origin.git");
  app.git("remote", "add", "origin", "../origin.git");
  app.git("push", "-qu", "origin", "main");
  app.out("install-hooks");
  for (const name of ["reader", "csv", "buffer"]) app.write(`${name}.js`, name);
  // The contributor corrects the typo in the editor.
  app.env.GIT_EDITOR = app.script(
    ".git/editor",
    `sed s/pref/perf/ "$1" >"$1.new"; mv "$1.new" "$1"`,
  );
};
