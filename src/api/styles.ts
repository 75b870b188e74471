import { STYLE_TEMPLATES } from "../render/styles.js";

export { styleSource } from "../render/styles.js";

/** The styles that are Liquid templates: all but the default. */
export const TEMPLATE_STYLES = Object.keys(STYLE_TEMPLATES);
