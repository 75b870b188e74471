// Runs the demo in a pseudo-terminal and draws the screen: node scripts/picture.mjs [FILE]
// It needs a build, and `script` from util-linux.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import xterm from "@xterm/headless";

const COLUMNS = 86;
const FONT = "ui-monospace,SFMono-Regular,Menlo,Consolas,'DejaVu Sans Mono',monospace";
/** In pixels. The widest of those fonts has characters of 0.602 times its size. */
const [FONT_SIZE, CELL_WIDTH, LINE_HEIGHT, MARGIN] = [13, 7.83, 17, 18];
const [BACKGROUND, FOREGROUND, BRIGHT] = ["#161b22", "#c3ccd6", "#ffffff"];
/** The eight ANSI colours, from black to white. */
const PALETTE = [
  "#6e7681",
  "#ff7b72",
  "#56d364",
  "#e3b341",
  "#79c0ff",
  "#d2a8ff",
  "#56d4dd",
  BRIGHT,
];

const [file = new URL("../docs/terminal.svg", import.meta.url)] = process.argv.slice(2);
writeFileSync(file, drawScreen(await readScreen(recordDemo())));

function recordDemo() {
  const command = `stty cols ${COLUMNS} rows 100; node demo.mjs --short`;
  return execFileSync("script", ["-qec", command, devNull], {
    cwd: dirname(fileURLToPath(import.meta.url)),
    // Variables such as NO_COLOR and CI would change the output.
    env: {
      PATH: `${dirname(process.execPath)}${delimiter}${process.env.PATH}`,
      SHELL: "/bin/sh",
      TERM: "xterm-256color",
      TMPDIR: tmpdir(),
    },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
}

/** The lines that a terminal shows in the end. Progress that was erased is not among them. */
async function readScreen(output) {
  const terminal = new xterm.Terminal({ cols: COLUMNS, rows: 1, allowProposedApi: true });
  await new Promise((done) => terminal.write(output.trim(), done));
  const screen = terminal.buffer.active;
  return Array.from({ length: screen.length }, (_, row) => readSpans(screen.getLine(row)));
}

/** Splits a line where its style changes. */
function readSpans(line) {
  const spans = [];
  for (let column = 0; column < line.length; column++) {
    const cell = line.getCell(column);
    const style = attributesOf(cell);
    if (spans.at(-1)?.style === style) spans.at(-1).text += cell.getChars();
    else spans.push({ style, text: cell.getChars() });
  }
  return spans.filter(({ text }) => text !== "");
}

function attributesOf(cell) {
  const colour = cell.isFgPalette() ? PALETTE[cell.getFgColor() % 8] : cell.isBold() && BRIGHT;
  return [
    colour ? ` fill="${colour}"` : "",
    cell.isBold() ? ' font-weight="bold"' : "",
    cell.isDim() ? ' fill-opacity="0.65"' : "",
  ].join("");
}

function drawScreen(lines) {
  const width = Math.ceil(COLUMNS * CELL_WIDTH) + 2 * MARGIN;
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    "<!-- Written by npm run picture. -->",
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    `<g font-family="${FONT}" font-size="${FONT_SIZE}" fill="${FOREGROUND}">`,
    ...lines.flatMap((spans, row) => (spans.length > 0 ? drawLine(spans, row) : [])),
    "</g>",
    "</svg>\n",
  ].join("\n");
}

function drawLine(spans, row) {
  const content = spans.map(({ style, text }) => {
    const escaped = text.replace(/[&<>]/g, (character) => `&#${character.codePointAt(0)};`);
    return style ? `<tspan${style}>${escaped}</tspan>` : escaped;
  });
  const y = MARGIN + FONT_SIZE + row * LINE_HEIGHT;
  return `<text x="${MARGIN}" y="${y}" xml:space="preserve">${content.join("")}</text>`;
}
