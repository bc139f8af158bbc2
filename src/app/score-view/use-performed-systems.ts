import { useEffect, useMemo, useState } from "react";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut } from "../../engraving/layout.ts";
import type { View } from "../../engraving/view.ts";
import type { Score } from "../../score/score.ts";
import { usePerformed } from "../state/performed.ts";
import { FEW_BARS, useSystems, type Lines } from "./use-systems.ts";

/** In a long piece, the piano waits for so long a pause in the typing. */
const PAUSE_MS = 300;

/** The piece as performed. Until a long piece's piano is written anew, the last one stays, if it has the same bars. */
function useFollowingPiano(piece: Score): Score {
  const [settled, setSettled] = useState(piece);
  const long = !!piece.accompaniment && piece.bars.length > FEW_BARS;
  const waits = long && settled.bars === piece.bars && settled.accompaniment === piece.accompaniment;
  if (long && !waits) setSettled(piece);
  useEffect(() => {
    if (!waits) return;
    const timer = setTimeout(() => setSettled(piece), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [piece, waits]);
  const performed = usePerformed(waits ? settled : piece);
  return useMemo(() => {
    if (!waits || settled === piece) return performed;
    const chords = [...performed.chords.filter(({ start }) => start < 0), ...piece.chords];
    return { ...piece, bars: performed.bars, chords, piano: performed.piano };
  }, [performed, piece, settled, waits]);
}

/**
 * The lines of a piece with its piano. An introduction has lines of its own, for the piano alone, so that the piece's
 * bars and signs stay those that the user edits.
 */
export function usePerformedSystems(piece: Score, width: number, view: View): Lines {
  const performed = useFollowingPiano(piece);
  const sung = useMemo(
    () => (performed.piano ? { ...performed, bars: performed.piano.sungBars } : performed),
    [performed],
  );
  const { systems, stale } = useSystems(sung, width, view);
  const { symbols } = view;
  const opening = useMemo(() => {
    if (!performed.bars[0].introduction || width === 0) return [];
    const bars = performed.bars.filter(({ introduction }) => introduction);
    return layOut({ ...performed, bars }, width, textWidth, { numerals: false, symbols });
  }, [performed, width, symbols]);
  return {
    systems: useMemo(() => (opening.length > 0 ? [...opening, ...systems] : systems), [opening, systems]),
    stale,
  };
}
