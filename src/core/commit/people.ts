import type { Person, Trailer } from "../model/changelog.js";
import type { Commit } from "../model/commit.js";
import { handleOf } from "./references.js";

/** A commit's author, then its co-authors. */
export function authorsOf({ author }: Commit, trailers: readonly Trailer[]): Person[] {
  const people = [toPerson(author.name, author.email)];
  for (const { key, value } of trailers) {
    const person = key.toLowerCase() === "co-authored-by" ? parsePerson(value) : null;
    if (person) people.push(person);
  }
  return people;
}

/** Reads `Name <e-mail>`. */
export function parsePerson(text: string): Person | null {
  const match = /^([^<>]*)<([^<>]+)>/.exec(text);
  return match && toPerson(match[1]?.trim() ?? "", match[2] ?? "");
}

function toPerson(name: string, email: string): Person {
  return { name, email, handle: handleOf(email), url: null, credit: false };
}
