// Prints the results as Markdown, for docs/performance.md.

export function printTable(title, header, rows) {
  const widths = header.map((_, at) => Math.max(3, ...[header, ...rows].map((r) => r[at].length)));
  const lines = [header, widths.map((width) => "-".repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`,
  );
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

/** A table of jobs, each compared with the first. */
export function printComparison(title, results) {
  const rows = results.map((one) => [one.name, time(one), ratio(one, results[0]), memory(one)]);
  printTable(title, ["command", "time", "ratio", "MiB"], rows);
}

export function time({ ms, timeLimit, timedOnce }) {
  if (ms === null) return `over ${timeLimit} s`;
  const text = ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
  return timedOnce ? `${text} (one run)` : text;
}

/** The time of a result, divided by that of all `baselines` together. */
export function ratio({ ms, timeLimit }, ...baselines) {
  const value = (ms ?? timeLimit * 1000) / baselines.reduce((sum, base) => sum + base.ms, 0);
  return `${ms === null ? "over " : ""}${value.toFixed(value < 10 ? 2 : 1)}`;
}

export function memory({ mib }) {
  return mib?.toFixed(0) ?? "";
}

export function number(value) {
  return value?.toLocaleString("en") ?? "";
}
