jest.mock("node:timers/promises", () => ({ setTimeout: jest.fn() }));
const { setTimeout: sleep } = require("node:timers/promises");
const { Api } = require("../../src/forges/look-up/http");
const { serve } = require("../support/server");

beforeEach(() => sleep.mockClear());

const SECONDARY = { message: "You have exceeded a secondary rate limit." };
const LATER = "run it again later";
const waits = () => sleep.mock.calls.map(([milliseconds]) => milliseconds / 1000);
const get = (url) => new Api(url, { authorization: "Bearer secret" }).get("/");

test.each([
  [[502], [1]],
  [[503], [1]],
  [[504], [1]],
  [[502, "", { "retry-after": "7" }], [7]],
  [[403, SECONDARY, { "x-ratelimit-remaining": "4000" }], [60]],
  [[429, SECONDARY], [60]],
  [[403, SECONDARY, { "retry-after": "30" }], [30]],
])("after %j it waits %j seconds, and gets the answer", async (failure, seconds) => {
  const { url } = await serve((_, seen) => (seen.length === 1 ? failure : [200, { id: 1 }]));
  expect([await get(url), waits()]).toEqual([{ id: 1 }, seconds]);
});

test.each([
  [[502], [1, 2, 4], "answered 502", LATER],
  [[403, SECONDARY], [60, 60, 60], "the secondary rate limit of", LATER],
  [[403, SECONDARY, { "x-ratelimit-remaining": "0" }], [], "is used up", LATER],
  [[403, { message: "Resource not accessible" }], [], "answered 403", undefined],
  [[500], [], "answered 500", undefined],
])("if %j goes on, it waits %j seconds and says %j", async (failure, seconds, text, hint) => {
  const error = await get((await serve(() => failure)).url).catch((thrown) => thrown);
  expect(error.message).toContain(text);
  expect([waits(), error.failure.hint]).toEqual([seconds, hint]);
});
