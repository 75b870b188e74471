const { stopRunner } = require("./run-command");

afterAll(stopRunner);
