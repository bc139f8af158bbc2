import type { Style } from "../style.ts";
import { ARTICLE } from "./article.ts";
import { TEXTBOOK } from "./textbook.ts";

export const STYLES = { textbook: TEXTBOOK, article: ARTICLE } as const satisfies Record<string, Style>;
export type StyleId = keyof typeof STYLES;

export const STYLE_IDS = Object.keys(STYLES) as StyleId[];
export const DEFAULT_STYLE: StyleId = "textbook";
