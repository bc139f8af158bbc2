import { useLayoutEffect, useRef, type KeyboardEvent, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { lyricYOf, xOf } from "../../engraving/locate.ts";
import { LYRIC_SIZE, VERSE_HEIGHT } from "../../engraving/metrics.ts";
import { focusScore } from "../state/navigation.ts";
import { moveBy, nextVerse, stopTyping, typeText, useTyping } from "./typing.ts";

function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
  const { selectionStart, selectionEnd, value } = event.currentTarget;
  const actions: Record<string, (() => void) | false> = {
    Escape: focusScore,
    Enter: nextVerse,
    ArrowUp: () => moveBy(0, -1),
    ArrowDown: () => moveBy(0, 1),
    ArrowLeft: selectionStart === 0 && (() => moveBy(-1)),
    ArrowRight: selectionEnd === value.length && (() => moveBy(1)),
    Backspace: value === "" && (() => moveBy(useTyping.getState().typing?.done ? 0 : -1)),
  };
  const action = !event.nativeEvent.isComposing && actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

/** The field for typing words under the notes. There is one for the whole score, so it keeps the focus from line to line. */
export function SyllableField({ systems, width }: { systems: readonly System[]; width: number }): ReactElement | null {
  const typing = useTyping((state) => state.typing);
  const field = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, [typing?.visit]);

  const index = typing ? systems.findIndex((system) => xOf(system, typing.start) !== null) : -1;
  if (!typing || index < 0) return null;
  const system = systems[index];
  const scale = width / system.width;
  const above = systems.slice(0, index).reduce((sum, { height, width: own }) => sum + (height * width) / own, 0);
  const baseline = lyricYOf(system, typing.voice) + (typing.verse - 1) * VERSE_HEIGHT;
  const x = ((xOf(system, typing.start) ?? 0) + (typing.done ? 50 : 0)) * scale;
  return (
    <input
      ref={field}
      className="syllable"
      aria-label={`Syllable of verse ${typing.verse}`}
      autoComplete="off"
      autoCapitalize="off"
      autoCorrect="off"
      spellCheck={false}
      style={{
        left: Math.min(x, width - 24),
        top: above + (baseline - LYRIC_SIZE / 3) * scale,
        width: `${Math.max(typing.text.length, 2) + 1.5}ch`,
        fontSize: LYRIC_SIZE * scale,
      }}
      value={typing.text}
      onChange={({ target }) => typeText(target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => document.hasFocus() && stopTyping()}
    />
  );
}
