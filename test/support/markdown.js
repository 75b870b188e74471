const { HtmlRenderer, Parser } = require("commonmark");

/** What a CommonMark reader finds in a document. */
function readMarkdown(text) {
  const document = new Parser().parse(text);
  const found = {
    headings: [],
    html: [],
    links: [],
    rendered: new HtmlRenderer().render(document),
  };
  const walker = document.walker();
  for (let step = walker.next(); step; step = walker.next()) {
    const { node, entering } = step;
    if (!entering) continue;
    if (node.type === "heading") found.headings.push(`${"#".repeat(node.level)} ${textOf(node)}`);
    if (node.type.startsWith("html")) found.html.push(node.literal);
    if (node.type === "link" || node.type === "image") found.links.push(node.destination);
  }
  return found;
}

function textOf(node) {
  let text = node.literal ?? "";
  for (let child = node.firstChild; child; child = child.next) text += textOf(child);
  return text;
}

module.exports = { readMarkdown };
