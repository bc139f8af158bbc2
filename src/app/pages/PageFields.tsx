import { useRef, type ReactElement } from "react";
import { hasOpenScore } from "../../engraving/view.ts";
import { checkFileSize } from "../../formats/limits.ts";
import { othersCanReach } from "../../formats/partsong/link-address.ts";
import { shownBy } from "../../pages/edition.ts";
import type { PageOptions, Paper, Preset } from "../../pages/options.ts";
import { choirOf } from "../../score/choir.ts";
import { verseCount } from "../../score/lyrics.ts";
import type { Score } from "../../score/score.ts";
import { withStyleTaken } from "../../styles/tailor.ts";
import { Segments, TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { sayError } from "../state/message.ts";
import { useChoices, usePrinter } from "./choices.ts";

const PRESETS: Readonly<Record<Preset, readonly [name: string, about: string]>> = {
  choir: ["Choir copy", "Notes and words, with no analysis."],
  full: ["Full score", "Every part, with the chords named."],
  "lead-sheet": ["Lead sheet", "The tune, its words and its chord symbols."],
  words: ["Words only", "All the verses as text."],
  worksheet: ["Worksheet", "Only what is given or pinned, with room to write the rest."],
};
const PAPERS: readonly (readonly [Paper, string])[] = [
  ["a4", "A4"],
  ["letter", "Letter"],
];
const FEWEST_PAGES_OFFERED = 8;

const choose = useChoices.setState;

function upTo(most: number, label: (count: number) => string): [number, string][] {
  return Array.from({ length: most }, (_, i) => [i + 1, label(i + 1)]);
}

/** A preset starts afresh, on the same paper and in the same type. */
function choosePreset(preset: Preset): void {
  choose(
    ({ largePrint, font, fontName }) => ({
      preset,
      largePrint,
      font,
      fontName,
    }),
    true,
  );
}

async function chooseFont(file: File): Promise<void> {
  checkFileSize(file.size);
  choose({
    font: new Uint8Array(await file.arrayBuffer()),
    fontName: file.name,
  });
}

function FontField(): ReactElement {
  const name = useChoices(({ fontName }) => fontName);
  const picker = useRef<HTMLInputElement>(null);
  return (
    <small>
      {name && `The words are in ${name}. `}
      <button
        type="button"
        className="link"
        onClick={() => (name ? choose({ font: undefined, fontName: undefined }) : picker.current?.click())}
      >
        {name ? "Use the usual font" : "Use a font of your own…"}
      </button>
      <input
        ref={picker}
        type="file"
        accept=".ttf,.otf,.ttc"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) chooseFont(target.files[0]).catch(sayError);
          target.value = "";
        }}
      />
    </small>
  );
}

function CodeField(): ReactElement {
  const code = usePrinter((printer) => printer.code);
  if (othersCanReach(location.href))
    return <TickBox label="QR code to practise" checked={code} commit={(on) => usePrinter.setState({ code: on })} />;
  return (
    <small>
      There is no QR code, since a singer’s phone cannot reach {location.hostname || "this computer"}. Send them the
      practice file from Share instead.
    </small>
  );
}

interface Props {
  readonly piece: Score;
  readonly options: PageOptions;
  /** How many pages there are now. */
  readonly filled: number;
}

export function PageFields({ piece, options, filled }: Props): ReactElement {
  const { preset = "choir", paper = "a4", pages = 0, versesUnder = 0 } = options;
  const usual = shownBy(preset, withStyleTaken(piece));
  const tick = (name: keyof typeof usual, label: string): ReactElement => (
    <TickBox label={label} checked={options[name] ?? usual[name]} commit={(on) => choose({ [name]: on })} />
  );
  const [verses, notated] = [verseCount(piece), preset !== "words"];
  return (
    <div className="page-fields">
      <section>
        <SelectField
          label="Print as"
          value={preset}
          options={Object.entries(PRESETS).map(([id, [name]]) => [id, name])}
          commit={(id) => choosePreset(id as Preset)}
        />
        <small>{PRESETS[preset][1]}</small>
      </section>
      <section>
        <Segments
          label="Paper"
          value={paper}
          options={PAPERS}
          commit={(size) => usePrinter.setState({ paper: size })}
        />
        <TickBox label="Large print" checked={!!options.largePrint} commit={(on) => choose({ largePrint: on })} />
      </section>
      <SelectField
        label="Fit to"
        value={pages}
        options={[
          [0, "As many pages as it takes"],
          ...upTo(Math.max(FEWEST_PAGES_OFFERED, 2 * filled, pages), (n) => (n === 1 ? "1 page" : `${n} pages`)),
        ]}
        commit={(count) => choose({ pages: Number(count) || undefined })}
      />
      {notated && verses > 1 && (
        <SelectField
          label="Verses under the notes"
          value={Math.min(versesUnder, verses)}
          options={[
            [0, "As many as suit the page"],
            ...upTo(verses, (n) => (n === verses ? `All ${n}` : `${n}, and the rest as text`)),
          ]}
          commit={(count) => choose({ versesUnder: Number(count) || undefined })}
        />
      )}
      {notated && (
        <section role="group" aria-label="On the page">
          {preset !== "lead-sheet" && hasOpenScore(choirOf(piece)) && tick("open", "A staff for each voice")}
          {usual.piano && piece.accompaniment && tick("piano", "Piano")}
          {tick("symbols", "Chord symbols")}
          {tick("numerals", "Roman numerals")}
          {preset === "full" && tick("figures", "Figured bass")}
        </section>
      )}
      {preset !== "worksheet" && !piece.exercise && <CodeField />}
      <FontField />
    </div>
  );
}
