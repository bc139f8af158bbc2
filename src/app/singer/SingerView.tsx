import { useMemo, type ReactElement } from "react";
import { INSTRUMENT_NAMES } from "../../audio/samples.ts";
import type { Part } from "../../score/choir.ts";
import { Controls } from "./Controls.tsx";
import { useKeeping } from "./keeping.ts";
import { Music } from "./Music.tsx";
import { wordsOf, type Piece } from "./piece.ts";
import { goTo, ownPart, useChoices, usePractice } from "./practice.ts";

const ALL = "all";

function Heading({ piece: { score } }: { piece: Piece }): ReactElement {
  return (
    <hgroup>
      <h1>{score.title || "Untitled"}</h1>
      {score.composer && <p>{score.composer}</p>}
    </hgroup>
  );
}

function Chooser({ piece }: { piece: Piece }): ReactElement {
  return (
    <main className="chooser">
      <Heading piece={piece} />
      <h2>Which part do you sing?</h2>
      {piece.parts.map(({ voice, name }) => (
        <button key={voice} type="button" onClick={() => useChoices.setState({ voice })}>
          {name}
        </button>
      ))}
    </main>
  );
}

function Menus({ piece, part }: { piece: Piece; part: Part }): ReactElement {
  const { parts, verses, score } = piece;
  const whole = useChoices((choices) => choices.whole);
  const verse = usePractice((practice) => (practice.allVerses ? ALL : practice.verse));
  const chooseVerse = (value: string): void =>
    goTo(piece, {
      allVerses: value === ALL,
      verse: value === ALL ? 1 : Number(value),
      ...(!usePractice.getState().loop && { phrase: 0 }),
    });
  return (
    <header>
      {parts.length > 1 && (
        <select
          aria-label="Part"
          // The button that chose the part is gone, and a keyboard or a screen reader goes on from here.
          autoFocus
          value={parts.indexOf(part)}
          onChange={({ target }) => useChoices.setState({ voice: parts[Number(target.value)].voice })}
        >
          {parts.map(({ voice, name }, i) => (
            <option key={voice} value={i}>
              {name}
            </option>
          ))}
        </select>
      )}
      {verses.length > 1 && (
        <select aria-label="Verse" value={verse} onChange={({ target }) => chooseVerse(target.value)}>
          {verses.map((own) => (
            <option key={own} value={own}>
              Verse {own}
            </option>
          ))}
          <option value={ALL}>All verses</option>
        </select>
      )}
      {(parts.length > 1 || score.piano) && (
        <select
          aria-label="Show"
          value={whole ? ALL : "own"}
          onChange={({ target }) => useChoices.setState({ whole: target.value === ALL })}
        >
          <option value={ALL}>All parts</option>
          <option value="own">Only mine</option>
        </select>
      )}
    </header>
  );
}

function Words({ piece }: { piece: Piece }): ReactElement | null {
  const verse = usePractice((practice) => practice.verse);
  const lines = useMemo(() => wordsOf(piece, verse), [piece, verse]);
  if (lines.length === 0) return null;
  return (
    <section className="words">
      <h2>{piece.verses.length > 1 ? `Verse ${verse}` : "Words"}</h2>
      <p>{lines.join("\n")}</p>
    </section>
  );
}

function About(): ReactElement {
  const instrument = useChoices((choices) => choices.instrument);
  const keeping = useKeeping();
  return (
    <div className="about">
      {keeping !== "file" && (
        <label>
          Sound{" "}
          <select
            value={INSTRUMENT_NAMES.indexOf(instrument)}
            onChange={({ target }) => useChoices.setState({ instrument: INSTRUMENT_NAMES[Number(target.value)] })}
          >
            {INSTRUMENT_NAMES.map((name, i) => (
              <option key={name} value={i}>
                {name[0].toUpperCase() + name.slice(1)}
              </option>
            ))}
          </select>
        </label>
      )}
      <small>Tap the music to start from a phrase.</small>
      {keeping === "stored" && <small>Ready offline. Keep the link, or add this page to your home screen.</small>}
      <small>
        Made with Partsong. Piano: Salamander Grand by Alexander Holm, CC BY 3.0.
        {keeping !== "file" && " Choir and organ: MuseScore General, MIT."}
      </small>
    </div>
  );
}

export function SingerView({ piece }: { piece: Piece }): ReactElement {
  const part = useChoices((choices) => ownPart(piece, choices));
  if (!part) return <Chooser piece={piece} />;
  return (
    <>
      <Menus piece={piece} part={part} />
      <main tabIndex={0}>
        <Heading piece={piece} />
        <Music piece={piece} voice={part.voice} />
        <Words piece={piece} />
        <About />
      </main>
      <Controls piece={piece} part={part} />
    </>
  );
}
