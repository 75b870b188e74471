const fc = require("fast-check");

/** Checks a property on seeded input. PROPERTY_RUNS and PROPERTY_SEED make a longer or another run. */
function holds(...args) {
  const { PROPERTY_RUNS = 1000, PROPERTY_SEED = 1 } = process.env;
  fc.assert(fc.property(...args), { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });
}

/** Text made of pieces that mean something to the code under test, and now and then of any character. */
function textOf(pieces, maxLength = 25) {
  const piece = fc.oneof(
    { weight: 20, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
}

const split = (pieces) => pieces.split("¦");
const SPACE = split(" ¦ ¦  ¦    ¦\t¦\n¦\n¦\n¦\n\n¦\r\n¦\r¦\u00A0¦\uFEFF¦\u2028¦\x1B¦\0");
const MESSAGE_PIECES = [
  ...SPACE,
  ...split("word¦Word¦.¦:¦: ¦- ¦* ¦#¦ # ¦|¦>¦\"¦'¦\\¦{¦}¦[¦]¦,¦&a ¦*a¦? ¦!¦(¦)¦```¦~~~¦é¦😀"),
  ...split(
    "changelog:¦\nchangelog:\n¦\n\nchangelog:\n  ¦changelog: skip¦\nChangelog: added¦skip¦true",
  ),
  ...split(
    "section: ¦\n  section: fixes¦title: ¦\n  title: ¦\n  description: ¦inherit: all¦project: ",
  ),
  ...split(
    "feat¦fix(api): ¦\nBREAKING CHANGE: ¦\n- feature: ¦\n* fix: ¦\nSigned-off-by: A¦fixup! ",
  ),
  ...split(
    "This reverts commit abcdef1.¦Merge branch '¦1.2.3¦# ------------------------ >8 ------------------------",
  ),
];
const MARKDOWN_PIECES = [
  ...SPACE,
  ...split('word¦1.¦1) ¦- ¦-¦* ¦*¦_¦+ ¦> ¦#¦# ¦## ¦## 9.9.9¦=¦===¦---¦`¦``¦```¦~~~¦\\¦!¦:¦::¦"¦é'),
  ...split(
    "<¦>¦<b>¦</b>¦<script>¦<!--¦-->¦<?¦<![CDATA[¦<pre¦&¦&#106;¦&lt;¦#12¦@name¦{{ x }}¦{% raw %}",
  ),
  ...split("[¦]¦(¦)¦](¦[x]¦[x]: ¦javascript:a¦https://example.com¦<https://example.com>¦[a](b)"),
];

module.exports = { holds, MARKDOWN_PIECES, MESSAGE_PIECES, textOf };
