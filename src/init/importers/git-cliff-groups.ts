import { SectionMap } from "./importer.js";

/** git-cliff's groups as sections, in the order in which it prints them. */
export class CliffGroups {
  readonly sections = new SectionMap();
  /** By section id: the group as git-cliff's templates see it, such as `<!-- 0 -->Features`. */
  readonly originals = new Map<string, string>();

  /** @param first The groups that come first, in this order. The others are sorted by name. */
  constructor(private readonly first: readonly unknown[]) {}

  /** Returns the id of the group's section. */
  add(group: string): string {
    const known = [...this.originals].find(([, original]) => original === group);
    if (known) return known[0];
    const title = titleOfGroup(group);
    const words = title.replace(/:\w+:/g, "").match(/[\p{L}\d]+/gu);
    const name = words?.join("-").toLowerCase() ?? "section";
    let id = name;
    for (let number = 2; this.sections.has(id); number++) id = `${name}-${number}`;
    this.originals.set(id, group);
    this.sections.set(id, { title });
    this.#sort();
    return id;
  }

  /** Adds a group that commits name, such as a type. */
  addNamed(name: string): void {
    const alias = name.toLowerCase();
    if (this.sections.has(alias)) return;
    const id = this.add(name);
    const section = this.sections.get(id);
    if (section && id !== alias) section.aliases = [alias];
  }

  /** By bytes, as git-cliff sorts: `<!-- 10 -->` comes before `<!-- 2 -->`. */
  #sort(): void {
    const bytes = (id: string) => Buffer.from(this.originals.get(id) ?? id);
    const rank = (id: string) => {
      const index = this.first.indexOf(this.originals.get(id));
      return index < 0 ? this.first.length : index;
    };
    const sorted = [...this.sections].sort(
      ([a], [b]) => rank(a) - rank(b) || Buffer.compare(bytes(a), bytes(b)),
    );
    this.sections.clear();
    for (const [id, section] of sorted) this.sections.set(id, section);
  }
}

/** Projects order their groups by a number in a comment, which readers do not see. */
export function titleOfGroup(group: string): string {
  return group.replace(/<!--.*?-->/g, "").trim();
}
