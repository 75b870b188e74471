import { isDeepStrictEqual } from "node:util";
import { callGoFunction } from "./go-functions.js";
import type { GoAction, GoBlock, GoExpression, GoNode } from "./go-parser.js";
import { truthOf, type DefineVariable, type GoValue } from "./go-values.js";
import { literal, Untranslatable, variable, type TemplateNode } from "./tree.js";

/** The values of `.`, `$` and the variables, at one place in the template. */
type GoScope = Map<string, GoValue>;

const PRINTABLE = new Set(["text", "number", "boolean"]);

/** Translates a Go template. `root` makes the value that the template is given. */
export function translateGoTemplate(
  nodes: readonly GoNode[],
  root: (define: DefineVariable) => GoValue,
): TemplateNode[] {
  // A Liquid variable is global, so each one gets a name that is new.
  const names = new Set(["releases", "unreleased", "repository", "heading", "forloop"]);
  for (const keyword of ["blank", "empty", "nil", "null", "true", "false"]) names.add(keyword);
  const assigned = new Set<GoValue>();
  const start: TemplateNode[] = [];
  const data = root(definer(start));
  const body = translateNodes(nodes, new Map([".", "$"].map((name) => [name, data])));
  return [...start, ...body];

  function newName(wanted: string): string {
    let name = wanted;
    for (let number = 2; names.has(name); number++) name = `${wanted}${number}`;
    names.add(name);
    return name;
  }

  function definer(target: TemplateNode[]): DefineVariable {
    const defined = new Map<string, string>();
    return (wanted, value) => {
      const name = defined.get(wanted) ?? newName(wanted);
      if (!defined.has(wanted)) target.push({ kind: "assign", name, value });
      defined.set(wanted, name);
      return name;
    };
  }

  function translateNodes(list: readonly GoNode[], outer: GoScope): TemplateNode[] {
    const scope = new Map(outer);
    return list.flatMap((node) => {
      if (node.kind === "action") return translateAction(node, scope);
      if (!("body" in node)) return [node];
      return node.kind === "range" ? translateRange(node, scope) : translateIf(node, scope);
    });
  }

  function translateAction(action: GoAction, scope: GoScope): TemplateNode[] {
    const value = evaluate(action.value, scope, action.line);
    if (action.variables.length > 0) return assign(action, value, scope);
    if (!PRINTABLE.has(value.type))
      throw new Untranslatable(`printing this ${value.type}`, action.line);
    const { expression } = value;
    return expression.kind === "literal"
      ? [{ kind: "text", text: String(expression.value) }]
      : [{ kind: "output", value: expression }];
  }

  function assign(action: GoAction, value: GoValue, scope: GoScope): TemplateNode[] {
    const [name] = action.variables;
    if (name === undefined) return [];
    if (!action.declares) {
      const old = scope.get(name);
      if (!old || !assigned.has(old) || old.type !== value.type || !("path" in old.expression))
        throw new Untranslatable(`this new value of ${name}`, action.line);
      return [{ kind: "assign", name: old.expression.path, value: value.expression }];
    }
    // The fields of a list or an object are translated one by one, so it needs no variable.
    if (!PRINTABLE.has(value.type)) {
      scope.set(name, value);
      return [];
    }
    const own = newName(name.slice(1).replace(/^\d/, "_$&"));
    const stored = { type: value.type, expression: variable(own) };
    assigned.add(stored);
    scope.set(name, stored);
    return [{ kind: "assign", name: own, value: value.expression }];
  }

  function translateIf(block: GoBlock, outer: GoScope): TemplateNode[] {
    const scope = new Map(outer);
    const value = evaluate(block.value, scope, block.line);
    const before = assign(block, value, scope);
    const inner = block.kind === "with" ? new Map(scope).set(".", value) : scope;
    const test = truthOf(value);
    // A `range` over one item at most becomes an `if`, which often repeats the one around it.
    const body = translateNodes(block.body, inner).flatMap((node, _, all) => {
      const own = all.every((one) => one === node || (one.kind === "text" && one.text === ""));
      const [first] = own && node.kind === "if" ? node.branches : [];
      return first && isDeepStrictEqual(first.test, test) ? first.body : [node];
    });
    const branch = { test, body };
    const otherwise = translateNodes(block.otherwise, scope);
    const [next] = otherwise;
    return [
      ...before,
      otherwise.length === 1 && next?.kind === "if"
        ? { ...next, branches: [branch, ...next.branches] }
        : { kind: "if", branches: [branch], otherwise },
    ];
  }

  function translateRange(block: GoBlock, outer: GoScope): TemplateNode[] {
    const list = evaluate(block.value, outer, block.line);
    const otherwise = translateNodes(block.otherwise, outer);
    const [itemName, indexName] = block.variables.toReversed();
    const start: TemplateNode[] = [];
    const translateBody = (item: GoValue, index: () => GoValue["expression"]) => {
      const scope = new Map(outer).set(".", item);
      if (itemName) scope.set(itemName, item);
      if (indexName) scope.set(indexName, { type: "number", expression: index() });
      const body = translateNodes(block.body, scope);
      return [...start, ...body];
    };
    if (list.only) {
      const body = translateBody(list.only, () => literal(0));
      return [{ kind: "if", branches: [{ test: truthOf(list), body }], otherwise }];
    }
    if (!list.items) throw new Untranslatable(`"range" over this ${list.type}`, block.line);

    const [name, define] = [newName(list.items.name), definer(start)];
    const body = translateBody(list.items.at(name, define), () =>
      variable(define("index", variable("forloop.index0"))),
    );
    names.delete(name);
    return [{ kind: "for", name, list: list.expression, body, otherwise }];
  }

  function evaluate(expression: GoExpression, scope: GoScope, line: number): GoValue {
    if (expression.kind === "literal") {
      const type = typeof expression.value;
      const isText = type !== "number" && type !== "boolean";
      return { type: isText ? "text" : type, expression };
    }
    const { kind, name } = expression;
    let value: GoValue | undefined;
    if (kind === "variable") value = scope.get(name);
    else if (kind === "field") {
      const { fields = {} } = evaluate(expression.of, scope, line);
      value = Object.hasOwn(fields, name) ? fields[name]?.() : undefined;
    } else {
      const args = expression.args.map((argument) => evaluate(argument, scope, line));
      value = name === "index" ? firstItem(args) : callGoFunction(name, args);
    }
    if (value) return value;
    const construct = { variable: name, field: `the field .${name}`, call: `this "${name}"` };
    throw new Untranslatable(construct[kind], line);
  }
}

/** `index` with a number. It has no translation if the item may be missing, which stops a template. */
function firstItem([list, index, ...more]: GoValue[]): GoValue | undefined {
  const isFirst = index?.expression.kind === "literal" && index.expression.value === 0;
  return isFirst && more.length === 0 ? (list?.only ?? list?.first?.()) : undefined;
}
