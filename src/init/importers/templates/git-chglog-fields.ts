import { goText, truthOf, type DefineVariable, type GoValue } from "./go-values.js";
import { binary, filter, literal, variable, type Expression } from "./tree.js";

/** The settings of git-chglog that its template's fields depend on. */
export interface ChglogSettings {
  title: string;
  repositoryUrl: string;
  noteTitle: string;
  /** The ids of the sections that git-chglog does not count among its groups. */
  ungrouped: string[];
  /** Whether the header pattern gives commits a type. If not, all are in one section, in order. */
  typed: boolean;
  /** For each field of a merge or a revert, the pattern and replacement that find it in the subject. */
  mergeFields: SubjectFields;
  revertFields: SubjectFields;
  /** Whether the template prints the unreleased changes. */
  hasUnreleased: boolean;
}

export type SubjectFields = Record<string, [pattern: string, replacement: string]>;

const text = (path: string) => goText(variable(path));
const date = (path: string): GoValue => ({ type: "date", expression: variable(path) });
const object = (expression: Expression, fields: GoValue["fields"] = {}): GoValue => ({
  type: "object",
  expression,
  fields,
});
const where = (list: Expression, ...args: string[]) => filter(list, "where", ...args.map(literal));

/** What git-chglog gives to a template, in terms of what mkchlog gives to one. */
export function chglogData(settings: ChglogSettings, defineAtTop: DefineVariable): GoValue {
  return object(literal(true), {
    Info: () =>
      object(literal(true), {
        Title: () => goText(literal(settings.title)),
        RepositoryURL: () => goText(literal(settings.repositoryUrl)),
      }),
    Unreleased: () =>
      release("unreleased", (name, value) => defineAtTop(`unreleased_${name}`, value)),
    Versions: versions,
  });

  function versions(): GoValue {
    // git-chglog leaves out the unreleased changes, but `gen` must print them if they are all it has.
    const test = `one.version != nil${settings.hasUnreleased ? "" : " or releases.size == 1"}`;
    const list = filter(variable("releases"), "where_exp", literal("one"), literal(test));
    const latestTag = object(literal(true), { Name: () => text("unreleased.previousTag") });
    return {
      type: "list",
      expression: variable(defineAtTop("versions", list)),
      // Templates put the unreleased changes inside `if .Versions`, which git-chglog always has.
      test: binary(variable("releases.size"), ">", literal(0)),
      items: { name: "release", at: release },
      first: () => object(literal(true), { Tag: () => latestTag }),
    };
  }

  function release(path: string, define: DefineVariable): GoValue {
    const [sections, entries] = [variable(`${path}.allSections`), variable(`${path}.entries`)];
    const listed = (id: string) => () => {
      const own = filter(where(sections, "id", id), "map", literal("entries"));
      // `compact` makes an empty list of a section that is missing.
      return commits(define(id, filter(filter(own, "first"), "compact")));
    };
    const groups = settings.ungrouped.reduce(
      (list, id) => filter(list, "reject", literal("id"), literal(id)),
      sections,
    );
    const byDate = filter(filter(entries, "sort", literal("commit.date")), "reverse");
    return object(literal(true), {
      Tag: () => tag(path, define),
      CommitGroups: () => ({
        type: "list",
        expression: groups === sections ? sections : variable(define("sections", groups)),
        items: { name: "section", at: section },
      }),
      Commits: () =>
        commits(
          settings.typed || settings.ungrouped.length > 1
            ? define("commits", byDate)
            : `${path}.entries`,
        ),
      MergeCommits: listed("merges"),
      RevertCommits: listed("reverts"),
      NoteGroups: () =>
        noteGroups(define("notes", where(where(entries, "breaking"), "description"))),
    });
  }

  function tag(path: string, define: DefineVariable): GoValue {
    const name = [variable(`${path}.version`), literal("Unreleased")].reduce(
      (value, fallback) => filter(value, "default", fallback),
      variable(`${path}.tag`),
    );
    return object(literal(true), {
      Name: () => text(define("tag", name)),
      Date: () => date(`${path}.date`),
      Previous: () =>
        object(variable(`${path}.previousTag`), { Name: () => text(`${path}.previousTag`) }),
    });
  }

  function section(path: string): GoValue {
    return object(literal(true), {
      Title: () => text(`${path}.title`),
      RawTitle: () => text(`${path}.id`),
      Commits: () => commits(`${path}.entries`),
    });
  }

  function noteGroups(path: string): GoValue {
    const title = () => goText(literal(settings.noteTitle));
    const note = (entry: string) =>
      object(literal(true), { Title: title, Body: () => text(`${entry}.description`) });
    const notes: GoValue = {
      type: "list",
      expression: variable(path),
      items: { name: "entry", at: note },
    };
    return {
      type: "list",
      expression: filter(variable(path), "slice", literal(0)),
      test: truthOf(notes),
      only: object(literal(true), { Title: title, Notes: () => notes }),
    };
  }

  function commits(path: string): GoValue {
    return { type: "list", expression: variable(path), items: { name: "entry", at: commit } };
  }

  function commit(path: string): GoValue {
    const escaped = (field: string) => () => ({
      ...text(`${path}.${field}`),
      plain: variable(`${path}.plain.${field}`),
    });
    const header = escaped("commit.subject");
    const fromSubject = (fields: SubjectFields, subject: Expression) => () => {
      const find = (pattern: string, replacement: string) =>
        filter(subject, "replace_regex", literal(pattern), literal(replacement));
      const [pattern = "(?!)"] = Object.values(fields)[0] ?? [];
      const values = Object.entries(fields).map(
        ([name, args]) => [name, () => goText(find(...args))] as const,
      );
      const matches = binary(find(pattern, ""), "!=", subject);
      return object(matches, Object.fromEntries(values));
    };
    return object(literal(true), {
      Subject: escaped("title"),
      Scope: escaped("scope"),
      Header: () => ({ ...header(), expression: variable(`${path}.commit.linkedSubject`) }),
      Body: escaped("commit.body"),
      Hash: () =>
        object(literal(true), {
          Long: () => text(`${path}.commit.sha`),
          Short: () => text(`${path}.commit.shortSha`),
        }),
      Author: () =>
        object(literal(true), {
          Name: escaped("authors[0].name"),
          Email: escaped("authors[0].email"),
          Date: () => date(`${path}.commit.date`),
        }),
      Merge: fromSubject(settings.mergeFields, variable(`${path}.commit.subject`)),
      Revert: fromSubject(settings.revertFields, variable(`${path}.commit.linkedSubject`)),
      JiraIssue: () =>
        object(variable(`${path}.jira`), {
          Type: () => text(`${path}.jira.type`),
          Summary: () => text(`${path}.jira.summary`),
          Description: () => text(`${path}.jira.description`),
          Labels: () => ({
            type: "list",
            expression: variable(`${path}.jira.labels`),
            items: { name: "label", at: text },
          }),
        }),
    });
  }
}
