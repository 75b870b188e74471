import type { Plan } from "../../files/plan.js";
import { printable } from "../../text/printable.js";
import { outputOptions, note, stdout } from "../output.js";

/** Applies a plan and says what it changed. Returns whether that was anything. */
export async function applyPlan(plan: Plan): Promise<boolean> {
  await plan.apply((summary) => {
    if (!outputOptions.quiet) stdout.write(`${printable(summary)}\n`);
  });
  for (const text of plan.notes) note(text);
  return plan.steps.some(({ summary }) => summary !== "");
}
