const { symlinkSync } = require("node:fs");

/** Two projects side by side: widget uses git-cliff, and shop uses commitlint with husky. */
module.exports = (app) => {
  app.commit("feat: read CSV files", { files: ["reader.js"] });
  app.tag("v1.0.0");
  app.commit("fix(reader): open empty files", { files: ["reader.js"] });
  app.commit("chore: update the linter", { files: ["lint.json"] });
  app.commit("feat: export reports as JSON", { files: ["writer.js"] });

  const shop = app.sub("../shop");
  shop.git("init", "-q", "-b", "main");
  shop.write(".git/info/exclude", "node_modules\n");
  symlinkSync(app.path("node_modules"), shop.path("node_modules"));
  const manifest = { scripts: { prepare: "husky" }, devDependencies: { husky: "9", mkchlog: "*" } };
  shop.write("package.json", JSON.stringify({ name: "shop", version: "2.0.0", ...manifest }));
  shop.write(".husky/commit-msg", 'npx --no -- commitlint --edit "$1"\n');
  shop.write(".husky/pre-commit", "# The project's own checks\n");
  shop.git("add", ".");
  shop.commit("feat(cart): save the cart between visits");
  shop.tag("v2.0.0");
  shop.must(process.execPath, ["node_modules/mkchlog/node_modules/husky/bin.js"]);
};
