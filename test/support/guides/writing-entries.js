module.exports = (app) => {
  app.commit("Start the project\n\nchangelog: skip", { files: ["reader.js"] });
  app.tag("v1.2.0");
  app.out("install-hooks");
  app.write("reader.js", "changed");
};
