import type { Style } from "../style.ts";
import { ARTICLE } from "./article.ts";
import { CHORALE, HYMN } from "./fitted.ts";
import { TEXTBOOK } from "./textbook.ts";

export const STYLES = { hymn: HYMN, chorale: CHORALE, textbook: TEXTBOOK, article: ARTICLE } as const satisfies Record<
  string,
  Style
>;
export type StyleId = keyof typeof STYLES;

export const STYLE_IDS = Object.keys(STYLES) as StyleId[];
export const DEFAULT_STYLE: StyleId = "hymn";
