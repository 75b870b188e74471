import { STYLE_TEMPLATES } from "../core/render/styles.js";

export { styleSource } from "../core/render/styles.js";

/** The styles that are Liquid templates: all but the default. */
export const TEMPLATE_STYLES = Object.keys(STYLE_TEMPLATES);
