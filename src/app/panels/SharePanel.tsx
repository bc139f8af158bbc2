import { Headphones, Link, Package, Printer } from "lucide-react";
import type { ReactElement } from "react";
import { exportPiece, EXPORTS } from "../files/exports.ts";
import { CHOIR_PACK, PAGES, TRACKS, type Way } from "../files/for-sunday.ts";
import { showFileDialog } from "../state/files.ts";
import { saveAsFile } from "../state/library.ts";
import { usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";

function Handout({ way, icon, main }: { way: Way; icon: ReactElement; main?: boolean }): ReactElement {
  return (
    <button type="button" className={main ? "handout main" : "handout"} onClick={way.choose}>
      {icon}
      <span>
        {way.title}
        <small>{way.about}</small>
      </span>
    </button>
  );
}

const PRACTICE_LINK: Way = {
  title: "Practice link…",
  about: "Each singer’s own part, on a phone",
  choose: () => showDialog("link"),
};
const EXERCISE_LINK: Way = { ...PRACTICE_LINK, title: "Get a link…", about: "It opens a copy of the exercise" };

const FILES: readonly Way[] = [
  { title: "Partsong file", about: "Keeps everything, pins and settings too", choose: () => saveAsFile() },
  ...EXPORTS.map((format) => ({ ...format, choose: () => void exportPiece(format) })),
];

export function SharePanel(): ReactElement {
  const exercise = usePiece(({ score }) => !!score.exercise);
  return (
    <>
      <section className="handouts">
        <h2>{exercise ? "Hand out or hand in" : "For Sunday"}</h2>
        {!exercise && <Handout way={CHOIR_PACK} icon={<Package />} main />}
        <Handout way={PAGES} icon={<Printer />} />
        {!exercise && <Handout way={TRACKS} icon={<Headphones />} />}
        <Handout way={exercise ? EXERCISE_LINK : PRACTICE_LINK} icon={<Link />} />
      </section>
      <section>
        <h2>Save as a file</h2>
        <div className="formats">
          {FILES.map(({ title, about, choose }) => (
            <button key={title} type="button" className="tool labelled outlined" title={about} onClick={choose}>
              {title}
            </button>
          ))}
        </div>
        <button type="button" className="link" onClick={() => showFileDialog("export")}>
          With other options…
        </button>
      </section>
      <p className="credit">
        Styles fitted to the Open Hymnal Project, the Cyber Hymnal, Bach’s chorales from Mark Gotham’s Chorale-Corpus,
        the Nottingham Music Database and OpenEWLD. Piano: Salamander Grand by Alexander Holm, CC BY 3.0. Choir and
        organ: MuseScore General, by Frank Wen, Michael Cowgill and S. Christian Collins, MIT. MP3 by LAME, LGPL.{" "}
        <a href="licences.txt" target="_blank">
          Licences
        </a>
      </p>
    </>
  );
}
