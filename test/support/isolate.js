// Nothing of the user's git settings, forge tokens or CI system may reach a test.
const FOREIGN =
  /^(GIT_|GITHUB_|GH_|GITLAB_|JIRA_|CI$|CI_|HUSKY|LEFTHOOK|PRE_COMMIT|XDG_|EDITOR|VISUAL|NO_COLOR|FORCE_COLOR|SOURCE_DATE_EPOCH)/;
for (const name of Object.keys(process.env)) if (FOREIGN.test(name)) delete process.env[name];

Object.assign(process.env, {
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_CONFIG_GLOBAL: `${process.env.MKCHLOG_TEST_DIR}/gitconfig`,
  GIT_CEILING_DIRECTORIES: process.env.MKCHLOG_TEST_DIR,
  GIT_AUTHOR_NAME: "Author",
  GIT_AUTHOR_EMAIL: "author@example.com",
  GIT_COMMITTER_NAME: "Committer",
  GIT_COMMITTER_EMAIL: "committer@example.com",
  XDG_CONFIG_HOME: process.env.MKCHLOG_TEST_DIR,
  LC_ALL: "C.UTF-8",
});

// With this set, every start of Node reads certificates and takes twice as long. Only npm needs it.
if (process.env.NODE_EXTRA_CA_CERTS) {
  process.env.MKCHLOG_TEST_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS;
  delete process.env.NODE_EXTRA_CA_CERTS;
}

// A look-up must reach the test's own server. Package managers get the proxy under their own names.
const PROXY_SETTINGS = {
  http_proxy: ["npm_config_proxy", "YARN_HTTP_PROXY"],
  https_proxy: ["npm_config_https_proxy", "YARN_HTTPS_PROXY"],
  no_proxy: ["npm_config_noproxy"],
  all_proxy: [],
};
for (const [lowerCase, settings] of Object.entries(PROXY_SETTINGS)) {
  for (const name of [lowerCase, lowerCase.toUpperCase()]) {
    if (process.env[name]) for (const key of settings) process.env[key] ??= process.env[name];
    delete process.env[name];
  }
}
