import { Untranslatable } from "../tree.js";

export type TeraArguments = Map<string, TeraExpression>;

export type TeraExpression =
  | { kind: "literal"; value: string | number | boolean }
  | { kind: "name"; name: string }
  | { kind: "list"; items: TeraExpression[] }
  | { kind: "field"; input: TeraExpression; name: string }
  | { kind: "call"; name: string; args: TeraArguments }
  | { kind: "filter"; input: TeraExpression; name: string; args: TeraArguments }
  | { kind: "test"; input: TeraExpression; name: string; argument: TeraExpression | undefined }
  | { kind: "not"; input: TeraExpression }
  | { kind: "binary"; operator: string; left: TeraExpression; right: TeraExpression };

/** Tera's strings have no escapes. */
export const STRING = "\"[^\"]*\"|'[^']*'|`[^`]*`";
const TOKEN = new RegExp(String.raw`${STRING}|(?<!\.)\d+\.\d+|\w+(?:::\w+)?|[=!<>]=|\S`, "g");
const MAX_TOKENS = 1000;

/** Reads the inside of one tag. */
export class TagReader {
  readonly #tokens: string[];

  constructor(
    private readonly source: string,
    readonly line: number,
  ) {
    this.#tokens = source.match(TOKEN) ?? [];
    if (this.#tokens.length > MAX_TOKENS) throw new Untranslatable("so long a tag", line);
  }

  fail(): never {
    throw new Untranslatable(`"${this.source.trim().replace(/\s+/g, " ")}"`, this.line);
  }

  /** Takes the next token if it is one of these. */
  accept(...tokens: string[]): string | undefined {
    return tokens.includes(this.#tokens[0] ?? "") ? this.#tokens.shift() : undefined;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail();
  }

  end(): void {
    if (this.#tokens.length > 0) this.fail();
  }

  name(): string {
    const token = this.#tokens.shift() ?? "";
    return /^\w/.test(token) ? token : this.fail();
  }

  /** Reads items with commas between them, up to `close`. */
  list<T>(close: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(read());
      if (this.#tokens[0] !== close) this.expect(",");
    }
    return items;
  }

  expression(): TeraExpression {
    return this.#chain(["or"], () => this.#chain(["and"], () => this.#comparison()));
  }

  #chain(operators: string[], read: () => TeraExpression, left = read()): TeraExpression {
    for (let operator; (operator = this.accept(...operators));)
      left = { kind: "binary", operator, left, right: read() };
    return left;
  }

  #comparison(): TeraExpression {
    if (this.accept("not")) return { kind: "not", input: this.#comparison() };
    const input = this.#filtered();
    const isTest = this.accept("is");
    const negated = this.accept("not");
    let result: TeraExpression;
    if (isTest) {
      const name = this.name();
      const [argument] = this.accept("(") ? this.list(")", () => this.expression()) : [];
      result = { kind: "test", input, name, argument };
    } else {
      result = this.#chain(["==", "!=", "<", "<=", ">", ">=", "in"], () => this.#filtered(), input);
    }
    return negated ? { kind: "not", input: result } : result;
  }

  /** A filter takes the whole sum before it. */
  #filtered(): TeraExpression {
    const product = () => this.#chain(["*", "/", "%"], () => this.#path());
    let input = this.#chain(["+", "-", "~"], product);
    while (this.accept("|")) {
      const name = this.name();
      input = { kind: "filter", input, name, args: this.#arguments() ?? new Map<string, never>() };
      input = this.#chain(["+", "-", "~"], product, input);
    }
    return input;
  }

  #arguments(): TeraArguments | undefined {
    if (!this.accept("(")) return undefined;
    return new Map(
      this.list(")", () => {
        const name = this.name();
        this.expect("=");
        return [name, this.expression()] as const;
      }),
    );
  }

  #path(): TeraExpression {
    let input = this.#primary();
    for (let opener; (opener = this.accept(".", "["));) {
      if (opener === ".") input = { kind: "field", input, name: this.name() };
      else {
        const key = this.expression();
        this.expect("]");
        if (key.kind !== "literal") this.fail();
        input = { kind: "field", input, name: String(key.value) };
      }
    }
    return input;
  }

  #primary(): TeraExpression {
    if (this.accept("[")) return { kind: "list", items: this.list("]", () => this.expression()) };
    if (this.accept("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    if (/^["'`]./s.test(this.#tokens[0] ?? ""))
      return { kind: "literal", value: this.#tokens.shift()?.slice(1, -1) ?? "" };
    const sign = this.accept("-") ?? "";
    const name = this.name();
    if (/^[\d.]+$/.test(name)) return { kind: "literal", value: Number(sign + name) };
    if (sign) this.fail();
    if (/^(?:[Tt]rue|[Ff]alse)$/.test(name)) return { kind: "literal", value: /^t/i.test(name) };
    const args = this.#arguments();
    return args ? { kind: "call", name, args } : { kind: "name", name };
  }
}
