// The least that a Node program can do with git's output: split it into commits and look at each.
const [command, ...args] = process.argv.slice(2);
const git = require("node:child_process").spawn(command, args, { stdio: ["ignore", "pipe", 2] });
let [rest, entries] = ["", 0];
git.stdout.setEncoding("utf8").on("data", (chunk) => {
  const commits = (rest + chunk).split("\0");
  rest = commits.pop();
  for (const commit of commits) if (commit.includes("changelog:\n")) entries++;
});
git.on("close", () => console.log(entries));
