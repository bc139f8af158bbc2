import type { ReactElement } from "react";
import { exportPiece, EXPORTS } from "../files/exports.ts";
import { showFileDialog } from "../state/files.ts";
import { saveAsFile } from "../state/library.ts";
import { showDialog } from "../state/view.ts";

function Way({ title, about, run }: { title: string; about: string; run: () => void }): ReactElement {
  return (
    <button type="button" className="row" onClick={run}>
      {title}
      <small>{about}</small>
    </button>
  );
}

export function SharePanel(): ReactElement {
  return (
    <>
      <section className="ways">
        <h2>Send</h2>
        <Way title="Rehearsal tracks…" about="MP3s for learning each part" run={() => showDialog("tracks")} />
        <Way
          title="Get a link…"
          about="For singers to practise with, or a copy to edit"
          run={() => showDialog("link")}
        />
        <Way title="Partsong file" about="Keeps everything, pins and settings too" run={() => saveAsFile()} />
      </section>
      <section className="ways">
        <h2>Export</h2>
        {EXPORTS.map((format) => (
          <Way key={format.title} title={format.title} about={format.about} run={() => void exportPiece(format)} />
        ))}
        <Way
          title="With other options…"
          about="Open or closed score, numerals or symbols"
          run={() => showFileDialog("export")}
        />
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
