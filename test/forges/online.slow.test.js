const { entry, repo } = require("../support/repo");
const { serve } = require("../support/server");

async function online(project, ...args) {
  const result = await project.mkchlogAsync("gen", "--online", "--format", "json", ...args);
  const entries = JSON.parse(result.stdout).releases[0].sections.flatMap(({ id, entries }) =>
    entries.map((one) => ({ ...one, section: id })),
  );
  return { ...result, entries };
}

const issue = (key, fields) => [
  200,
  {
    key,
    fields: {
      summary: "Summary",
      issuetype: { name: "Bug" },
      labels: ["ui"],
      description: null,
      ...fields,
    },
  },
];

function jiraProject(url, messages = ["APP-1 Repair"], jira = {}) {
  const project = repo({
    config: { conventions: ["conventional"], conventional: { "other-section": "docs" }, jira },
  });
  for (const message of messages) project.commit(message);
  project.env = { JIRA_URL: url, JIRA_TOKEN: "secret" };
  return project;
}

describe("Jira", () => {
  test("gives summary, type, labels and the picked description, for the range alone, once", async () => {
    const { url, seen } = await serve(() =>
      issue("MOVED-5", { description: "Notes <changelog>For\r\nusers</changelog>" }),
    );
    const project = jiraProject(`${url}/jira/`, ["APP-9 Released"], {
      types: { Bug: "fixes" },
      "description-pattern": "<changelog>(.*)</changelog>",
    });
    project.tag("v1.0.0");
    for (const message of ["APP-1 Repair", "feat: own section\n\nRefs: APP-1", "Read UTF-8"])
      project.commit(message);
    project.env.JIRA_USERNAME = "me@example.com";
    const jira = {
      key: "MOVED-5",
      url: `${url}/jira/browse/MOVED-5`,
      summary: "Summary",
      type: "Bug",
      labels: ["ui"],
      description: "For\nusers",
    };
    for (const run of [await online(project), await online(project)]) {
      expect(run.entries).toMatchObject([
        { section: "features", jira },
        { section: "fixes", description: "For\nusers", jira },
        { section: "docs", jira: null },
      ]);
    }
    expect([...seen]).toMatchObject([
      {
        url: "/jira/rest/api/2/issue/APP-1?fields=summary,description,issuetype,labels",
        headers: { authorization: `Basic ${btoa("me@example.com:secret")}` },
      },
    ]);
  });

  test("asks a few at a time, and waits as Retry-After says", async () => {
    const { url, seen } = await serve((_, all) =>
      all.length === 1 ? [429, "", { "retry-after": "1" }] : issue("APP-1"),
    );
    const project = jiraProject(
      url,
      Array.from({ length: 12 }, (_, index) => `APP-${index} x`),
    );
    expect((await online(project, "--strict")).status).toBe(0);
    const [first, again] = seen.filter((request) => request.url === seen[0].url);
    expect([seen.length, again.at - first.at >= 1000, seen.mostAtOnce <= 4]).toEqual([
      13,
      true,
      true,
    ]);
    expect(first.headers.authorization).toBe("Bearer secret");
  });

  test.each([
    ["answered 404", [404]],
    ["answered 401", [401, "<html>secret</html>"]],
    ["answered 503", [503, "", { "retry-after": "3600" }]],
    ["did not answer with JSON", [200, "<html>"]],
    ["did not answer within 1 s", undefined],
  ])("a server that %s is a warning, and fails only --strict", async (text, answer) => {
    const project = jiraProject((await serve(() => answer)).url);
    project.env.MKCHLOG_TIMEOUT = "1";
    const { status, stderr, entries } = await online(project);
    expect([status, stderr, entries.length]).toEqual([0, expect.stringContaining(text), 1]);
    expect(stderr).toContain("[look-up-failed]");
    expect(stderr).not.toContain("secret");
    expect((await online(project, "--strict")).status).toBe(1);
  });

  test("asks again after a 502", async () => {
    const { url, seen } = await serve((_, all) => (all.length === 1 ? [502] : issue("APP-1")));
    const { status, entries } = await online(jiraProject(url), "--strict");
    expect([status, entries[0].jira.key, seen.length]).toEqual([0, "APP-1", 2]);
  });

  test("links to jira.url while it asks JIRA_URL, also for a cached issue", async () => {
    const { url, seen } = await serve(() => issue("APP-1"));
    const site = await serve(() => [404]);
    const project = jiraProject(`${url}/ex/jira/1`, undefined, { url: `${site.url}/old/` });
    expect((await online(project)).entries[0].jira.url).toBe(`${site.url}/old/browse/APP-1`);
    project.write(".mkchlog.yml", project.read(".mkchlog.yml").replace("/old/", ""));
    expect((await online(project)).entries[0].jira.url).toBe(`${site.url}/browse/APP-1`);
    expect([seen.length, site.seen.length]).toEqual([1, 0]);
  });

  test("nothing is asked without --online, nor by a hook", async () => {
    const { url, seen } = await serve(() => issue("APP-1"));
    const project = jiraProject(url);
    for (const args of [["gen"], ["check"], ["hook", "commit-msg", project.write("m", "APP-2 x")]])
      expect((await project.mkchlogAsync(...args)).status).toBe(0);
    expect(seen).toHaveLength(0);
  });
});

describe("a token goes", () => {
  test("to no host that only the repository names", async () => {
    const { url, seen } = await serve((path) =>
      path.includes("/issue/") ? issue("APP-1") : [200, []],
    );
    for (const forge of ["github", "gitlab"]) {
      const project = repo({
        config: { jira: { url }, links: { repository: `${url}/o/r`, forge } },
      });
      project.commit(`APP-1 ${entry("x")}`);
      project.env = { JIRA_TOKEN: "secret", GITHUB_TOKEN: "secret", GITLAB_TOKEN: "secret" };
      await online(project, "--strict");
    }
    expect([...new Set(seen.map((request) => request.url.slice(0, 7)))].sort()).toEqual([
      "/api/v3",
      "/api/v4",
      "/rest/a",
    ]);
    expect(JSON.stringify(seen)).not.toContain("secret");
  });

  test("along a redirect within its origin", async () => {
    const { url, seen } = await serve((path) =>
      path === "/moved" ? issue("APP-1") : [301, "", { location: "/moved" }],
    );
    const project = jiraProject(url);
    project.env.JIRA_TOKEN = "secret\n";
    expect((await online(project, "--strict")).status).toBe(0);
    expect(seen.map(({ headers }) => headers.authorization)).toEqual(
      Array(2).fill("Bearer secret"),
    );
  });

  test("not back from another origin", async () => {
    const other = await serve(() => [302, "", { location: `${own.url}/back` }]);
    const own = await serve((path) =>
      path === "/back" ? issue("APP-1") : [302, "", { location: other.url }],
    );
    await online(jiraProject(own.url));
    expect(own.seen.map(({ headers }) => headers.authorization)).toEqual([
      "Bearer secret",
      undefined,
    ]);
  });

  test("to no other origin", async () => {
    const other = await serve(() => issue("APP-1"));
    const { url } = await serve((path) => [302, "", { location: other.url + path }]);
    expect((await online(jiraProject(url))).entries[0].jira.key).toBe("APP-1");
    expect(other.seen[0].headers.authorization).toBeUndefined();
  });

  test("into no log, even when it is malformed", async () => {
    const { url } = await serve(() => issue("APP-1"));
    const project = jiraProject(url.replace("//", "//me:secret@"));
    project.env.JIRA_TOKEN = "secret\nsecret";
    const { stdout, stderr } = await online(project, "--debug");
    expect([stderr.includes("malformed"), (stdout + stderr).includes("secret")]).toEqual([
      true,
      false,
    ]);
  });
});

function forgeProject(groups) {
  const project = repo({ config: { "credit-groups": groups } });
  const handles = new Map(
    ["member", "guest", "friend"].map((name) => [
      project.add(name, { author: `${name} <${name}@example.com>` }),
      name,
    ]),
  );
  return { project, handleIn: (path) => handles.get(/[0-9a-f]{40}/.exec(path)?.[0]) };
}

const credits = ({ entries }) =>
  entries.map(({ authors: [{ handle, credit }], pullRequest }) => [
    handle,
    credit,
    pullRequest.number,
  ]);
const EXPECTED = [
  ["friend", true, 7],
  ["guest", true, 7],
  ["member", false, 7],
];

test("GitLab: the oldest merged request, and credit from paged member lists", async () => {
  const { project, handleIn } = forgeProject(["g/friends"]);
  const { url, seen } = await serve((path) => {
    const request = (iid, state, merged_at) => ({
      iid,
      state,
      merged_at,
      author: { username: handleIn(path) },
    });
    if (path.startsWith("/api/v4/projects/g%2Fr/repository/commits/"))
      return [
        200,
        [
          request(9, "merged", "2026-02-01T00:00:00Z"),
          request(1, "closed", null),
          request(7, "merged", "2026-01-01T00:00:00Z"),
        ],
      ];
    if (path.startsWith("/api/v4/groups/g%2Ffriends/members"))
      return [200, [{ username: "friend" }]];
    if (!path.startsWith("/api/v4/projects/g%2Fr/members/all")) return [404];
    return path.endsWith("page=2")
      ? [200, [{ username: "member" }], { "x-next-page": "" }]
      : [200, [{ username: "friend" }], { "x-next-page": "2" }];
  });
  project.git("remote", "add", "origin", "git@gitlab.example.com:g/r.git");
  project.env = { GITLAB_URL: url, GITLAB_TOKEN: "secret" };
  expect(credits(await online(project))).toEqual(EXPECTED);
  expect(seen.map(({ headers }) => headers["private-token"])).toEqual(Array(6).fill("secret"));
  expect((await project.mkchlogAsync("gen", "--online", "--style", "gitlab")).stdout).toContain(
    "by @guest ([merge request](g/r!7))",
  );
});

test("GitHub: pull request, handle, and credit for outsiders and teams", async () => {
  const { project, handleIn } = forgeProject(["o/friends"]);
  const elsewhere = await serve(() => [200, []]);
  const { url, seen } = await serve((path) => {
    const user = { login: handleIn(path) };
    if (path.includes("/pulls"))
      return [
        200,
        [
          {
            number: 7,
            merged_at: "2026-01-01T00:00:00Z",
            user,
            author_association: user.login === "guest" ? "CONTRIBUTOR" : "MEMBER",
          },
        ],
      ];
    if (path.startsWith("/repos/o/r/commits/")) return [200, { author: user }];
    if (!path.startsWith("/orgs/o/teams/friends/members")) return [404];
    return path.endsWith("page=2")
      ? [200, [{ login: "friend" }]]
      : [200, [], { link: `<${elsewhere.url}/x?page=2>; rel="next"` }];
  });
  project.git("remote", "add", "origin", "https://github.example.com/o/r");
  project.env = { GITHUB_API_URL: url, GITHUB_TOKEN: "secret" };
  expect(credits(await online(project))).toEqual(EXPECTED);
  expect([seen[0].headers.authorization, elsewhere.seen.length]).toEqual(["Bearer secret", 0]);
});

test.each([401, 403, 404])("GitLab: a %i for the members skips only the credit", async (status) => {
  const { project, handleIn } = forgeProject([]);
  for (const title of ["a", "b", "c"]) project.add(title);
  const { url, seen } = await serve((path) =>
    path.includes("/members")
      ? [status]
      : [200, [{ iid: 7, state: "merged", author: { username: handleIn(path) ?? "other" } }]],
  );
  project.git("remote", "add", "origin", "git@gitlab.example.com:g/r.git");
  project.env = { GITLAB_URL: url };
  const result = await online(project);
  expect(credits(result)).toEqual(
    ["other", "other", "other", "friend", "guest", "member"].map((name) => [name, false, 7]),
  );
  expect(result.stderr.match(/answered.*/g)).toEqual([
    expect.stringMatching(/list of members; only the credit is left out.*GITLAB_TOKEN/),
  ]);
  expect(seen).toHaveLength(7);
});

const RESET = Date.UTC(2099, 0, 2, 3, 4, 5) / 1000;
const UNTIL = "is used up until 2099-01-02 03:04:05 UTC;";

test.each([
  ["github", 403, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": RESET }, UNTIL],
  ["github", 429, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": RESET }, UNTIL],
  ["github", 403, { "x-ratelimit-remaining": "9", "x-ratelimit-reset": RESET }, "answered 403"],
  ["github", 403, { "x-ratelimit-remaining": "9", "retry-after": "600" }, "is used up until 20"],
  [
    "gitlab",
    429,
    { "ratelimit-remaining": "0", "ratelimit-reset": RESET, "retry-after": "600" },
    UNTIL,
  ],
  ["gitlab", 429, {}, "is used up; GitLab is not asked any further"],
  ["gitlab", 429, { "ratelimit-remaining": "0", "ratelimit-reset": "1e99" }, "is used up;"],
])("%s: %i with %j says %j", async (forge, status, headers, text) => {
  const { url } = await serve(() => [status, {}, headers]);
  const project = repo({ config: { links: { repository: `${url}/o/r`, forge } } });
  project.add("x");
  expect((await online(project)).stderr).toContain(text);
});

test.each([
  [{}, "--online has nothing to ask"],
  [{ JIRA_URL: "no address" }, "Jira is not asked: its address is not"],
])("settings that allow no request (%j) are no commit's fault", async (env, text) => {
  const project = Object.assign(repo(), { env });
  project.add("Export");
  project.add("Import");
  const { status, stderr, entries } = await online(project);
  expect([status, entries.length]).toEqual([0, 2]);
  expect(stderr).toMatch(new RegExp(`^warning: ${text}.*\\[look-up-failed\\].*\\n$`));
  expect((await online(project, "--strict")).status).toBe(1);
});
