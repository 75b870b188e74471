const { describeRepository } = require("../../../src/core/config/repository");

test.each([
  ["https://me@git.acme.test/scm/web/app.git", "https://git.acme.test/projects/WEB/repos/app"],
  ["ssh://git@git.acme.test:7999/web/app.git", "https://git.acme.test/projects/WEB/repos/app"],
  ["git@bitbucket.acme.test:web/app.git", "https://bitbucket.acme.test/projects/WEB/repos/app"],
  [
    "https://acme.test/bitbucket/scm/~ann/app.git",
    "https://acme.test/bitbucket/users/ann/repos/app",
  ],
  ["https://acme.test/projects/WEB/repos/app/browse", "https://acme.test/projects/WEB/repos/app"],
])("%s is on Bitbucket Server", (remote, url) => {
  expect(describeRepository({}, remote)).toMatchObject({
    forge: "bitbucket",
    url,
    commit: `${url}/commits/{sha}`,
    compare: `${url}/compare/commits?sourceBranch={to}&targetBranch={from}`,
    pullRequest: `${url}/pull-requests/{number}`,
    issue: null,
  });
});

test.each([
  ["https://git.kernel.org/pub/scm/git/git.git", null],
  ["https://gitlab.acme.test/scm/web/app.git", "gitlab"],
])("%s is not", (remote, forge) => {
  expect(describeRepository({}, remote)).toMatchObject({ forge, url: remote.slice(0, -4) });
});
