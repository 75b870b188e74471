// The command line's build loads this module when it is first used. That needs a named export.
export { default as MarkdownItParser } from "markdown-it";
