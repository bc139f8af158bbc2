import { ARTICLE } from "./article/article.ts";
import { CHORALE } from "./chorale/chorale.ts";
import { fittedStyle } from "./fitted/fitted.ts";
import { HYMN } from "./hymn/hymn.ts";
import type { FourPartStyle } from "./style.ts";
import { TEXTBOOK } from "./textbook/textbook.ts";

export const FITTED = { hymn: HYMN, chorale: CHORALE } as const;

export const STYLES = {
  hymn: fittedStyle(HYMN),
  chorale: fittedStyle(CHORALE),
  textbook: TEXTBOOK,
  article: ARTICLE,
} as const satisfies Record<string, FourPartStyle>;
export type StyleId = keyof typeof STYLES;

export const STYLE_IDS = Object.keys(STYLES) as StyleId[];
export const DEFAULT_STYLE: StyleId = "hymn";
