import { styleSource } from "../../api/styles.js";
import { stdout } from "../output.js";

export function template(style: string): number {
  stdout.write(styleSource(style));
  return 0;
}
