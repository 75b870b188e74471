import { literal, Untranslatable, variable, type TemplateNode } from "../tree.js";
import { fieldOf, type TeraContext, type Value } from "./fields.js";
import type { TeraArguments } from "./parse-expression.js";
import { parseTera, type TeraNode } from "./parse.js";
import { translateTest, translateValue, type Surroundings } from "./translate-expression.js";

/** Tera's variables belong to a loop's pass or to a macro. Liquid's belong to the whole template. */
interface Scope {
  parent: Scope | null;
  values: Map<string, Value>;
  /** The Liquid variables that `set` has made here. */
  assigned: Map<string, string>;
  /** Gives first values to the variables that are set only under a condition. */
  start: TemplateNode[];
}

/** Names that the view, the frame around the template or Liquid itself uses. */
const RESERVED =
  /^(?:releases?|repository|heading|document|output|forloop|blank|empty|nil|null|contains|value\d+)$/;
const ITEM_NAMES: Partial<Record<Value["type"], string>> = {
  commit: "entry",
  section: "section",
  group: "group",
};
/** Macros that call each other can grow without end when they are inlined. */
const MAX_NODES = 20_000;

/** Translates a header or footer or, with `ofRelease`, a body, which reads the variable `release`. */
export function translateTera(
  source: string,
  context: TeraContext,
  ofRelease: boolean,
): TemplateNode[] {
  const { nodes, macros } = parseTera(source);
  const taken = new Set<string>();
  const inlining = new Set<string>();
  let count = 0;
  return inScope(nodes, null, new Map());

  function newName(wanted: string): string {
    let name = wanted;
    for (let number = 2; taken.has(name) || RESERVED.test(name); number++)
      name = `${wanted}_${number}`;
    taken.add(name);
    return name;
  }

  function lookUp(name: string, scope: Scope | null): Value | undefined {
    if (scope) return scope.values.get(name) ?? lookUp(name, scope.parent);
    const ofThis = ofRelease ? fieldOf("release", "release", name, context) : undefined;
    return (
      ofThis ?? (ofRelease && name === "releases" ? undefined : fieldOf("", "root", name, context))
    );
  }

  function inScope(body: TeraNode[], parent: Scope | null, values: Scope["values"]) {
    const scope: Scope = { parent, values, assigned: new Map(), start: [] };
    const translated = translateNodes(body, scope, false);
    return [...scope.start, ...translated];
  }

  function translateNodes(body: TeraNode[], scope: Scope, conditional: boolean): TemplateNode[] {
    const out: TemplateNode[] = [];
    for (const node of body) {
      if (++count > MAX_NODES) throw new Untranslatable("so large a template", node.line);
      addNode(node, scope, conditional, out);
    }
    return out;
  }

  function surroundings(line: number, scope: Scope, out: TemplateNode[]): Surroundings {
    const around: Surroundings = {
      context,
      line,
      lookUp: (name) => lookUp(name, scope),
      store(value) {
        const name = newName("item");
        out.push({ kind: "assign", name, value });
        return name;
      },
      callMacro(macro, args) {
        const body = inlineMacro(macro, args, around);
        if (!body) return undefined;
        const name = newName(macro.replace("self::", ""));
        out.push({ kind: "capture", name, body });
        return { liquid: variable(name), type: "text" };
      },
    };
    return around;
  }

  function inlineMacro(name: string, args: TeraArguments, around: Surroundings) {
    const macro = macros.get(name);
    if (!macro) return undefined;
    if (inlining.has(name)) throw new Untranslatable(`the recursive macro ${name}`, around.line);
    const values = new Map<string, Value>();
    for (const [parameter, fallback] of macro.parameters) {
      const given = args.get(parameter) ?? fallback;
      if (!given) throw new Untranslatable(`${name}() without ${parameter}`, around.line);
      values.set(parameter, translateValue(given, around));
    }
    inlining.add(name);
    const body = inScope(macro.body, null, values);
    inlining.delete(name);
    return body;
  }

  function addNode(node: TeraNode, scope: Scope, conditional: boolean, out: TemplateNode[]): void {
    const around = surroundings(node.line, scope, out);
    switch (node.kind) {
      case "text":
      case "comment":
        out.push({ kind: node.kind, text: node.text });
        break;
      case "output": {
        const { value } = node;
        const inlined = value.kind === "call" && inlineMacro(value.name, value.args, around);
        out.push(...(inlined || [printValue(translateValue(value, around), node.line)]));
        break;
      }
      case "set": {
        const value = translateValue(node.value, around);
        let owner = scope;
        while (node.global && owner.parent) owner = owner.parent;
        const name = owner.assigned.get(node.name) ?? newName(node.name);
        if (!owner.assigned.has(node.name) && (conditional || owner !== scope))
          owner.start.push({
            kind: "assign",
            name,
            value: lookUp(node.name, owner)?.liquid ?? literal(null),
          });
        owner.assigned.set(node.name, name);
        // A variable that has held text may hold an empty one again.
        const wasText = owner.values.get(node.name)?.type === "text" && value.type === "optional";
        owner.values.set(node.name, {
          ...value,
          ...(wasText && { type: "text" }),
          liquid: variable(name),
        });
        out.push({ kind: "assign", name, value: value.liquid });
        break;
      }
      case "if": {
        const branches = node.branches.map(({ line, test, body }) => ({
          test: translateTest(test, { ...around, line }),
          body: translateNodes(body, scope, true),
        }));
        out.push({ kind: "if", branches, otherwise: translateNodes(node.otherwise, scope, true) });
        break;
      }
      case "for":
        out.push(translateLoop(node, translateValue(node.list, around), scope));
        break;
      default:
        out.push({ kind: node.kind });
    }
  }

  function translateLoop(
    { names: [first = "", second], body, otherwise, line }: Extract<TeraNode, { kind: "for" }>,
    { liquid, type, list }: Value,
    scope: Scope,
  ): TemplateNode {
    if (!list) throw new Untranslatable("a loop over what is not a list", line);
    // A header or footer has no `release` of its own, so its loop can have that name.
    const isRelease = type === "release" && !ofRelease && !scope.parent;
    const name = isRelease ? "release" : newName(ITEM_NAMES[type] ?? first);
    const values = new Map<string, Value>([
      ["loop", { liquid: variable("forloop"), type: "loop" }],
    ]);
    if (second === undefined) values.set(first, { liquid: variable(name), type });
    else {
      const [key, items] = ["group", "commits"].map((field) => fieldOf(name, type, field, context));
      if (!key || !items) throw new Untranslatable("a loop over keys and values", line);
      values.set(first, key).set(second, items);
    }
    const translated = inScope(body, scope, values);
    taken.delete(name);
    const ifEmpty = translateNodes(otherwise, scope, true);
    return { kind: "for", name, list: liquid, body: translated, otherwise: ifEmpty };
  }
}

function printValue({ liquid, type, list }: Value, line: number): TemplateNode {
  if (list || !["text", "optional", "number", "nothing"].includes(type))
    throw new Untranslatable(`printing a whole ${list ? "list" : type}`, line);
  if (liquid.kind === "literal") return { kind: "text", text: String(liquid.value ?? "") };
  return { kind: "output", value: liquid };
}
