module.exports = (app) => {
  app.write("package.json", '{ "name": "widget", "version": "1.2.0" }\n');
  app.git("add", ".");
  app.commit("Start the project\n\nchangelog: skip");
  app.tag("v1.2.0");
  app.commit("Open empty files again\n\nchangelog: fixes", { files: ["reader.js"] });
  app.git("switch", "-qc", "csv");
  app.commit("Split the writer\n\nchangelog: skip", { files: ["writer.js"] });
  app.commit("Export reports as CSV\n\nchangelog: featrues", { files: ["csv.js"] });
};
