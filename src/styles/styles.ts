import { ARTICLE } from "./article/article.ts";
import { CHORALE } from "./chorale/chorale.ts";
import { fittedStyle } from "./fitted/fitted.ts";
import { FOLK } from "./folk/folk.ts";
import { HYMN } from "./hymn/hymn.ts";
import { leadSheetStyle } from "./lead-sheet/lead-sheet.ts";
import { SONG } from "./song/song.ts";
import type { FourPartStyle } from "./style.ts";
import { TEXTBOOK } from "./textbook/textbook.ts";

export const FITTED = { hymn: HYMN, chorale: CHORALE } as const;

export const STYLES = {
  hymn: fittedStyle(HYMN),
  chorale: fittedStyle(CHORALE),
  folk: leadSheetStyle(FOLK),
  song: leadSheetStyle(SONG),
  textbook: TEXTBOOK,
  article: ARTICLE,
} as const satisfies Record<string, FourPartStyle>;
export type StyleId = keyof typeof STYLES;

export const STYLE_IDS = Object.keys(STYLES) as StyleId[];
export const DEFAULT_STYLE: StyleId = "hymn";
/** In place of a style: the one that suits the tune. */
export const AUTO = "auto";
export const STYLE_CHOICES = [AUTO, ...STYLE_IDS] as const;
