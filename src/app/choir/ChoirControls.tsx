import { ArrowUpDown } from "lucide-react";
import type { ReactElement } from "react";
import type { Choir } from "../../score/choir.ts";
import { Tool } from "../controls/Tool.tsx";
import { chooseChoir, takeBestKey, useWantedChoir } from "../state/choir-change.ts";
import { isListed, useMyChoirs } from "../state/my-choirs.ts";
import { usePiece } from "../state/piece.ts";
import { chooseChordsFreely, useSolving } from "../state/solving.ts";
import { showDialog } from "../state/view.ts";
import { ChoirMenu } from "./ChoirMenu.tsx";
import { RoleControls } from "./RoleControls.tsx";

/** A choir that came with the piece, and that this browser does not know. */
function KeepOffer({ choir }: { readonly choir: Choir }): ReactElement | null {
  const own = useMyChoirs((choirs) => choirs.own);
  const changing = useSolving((solving) => solving.choir !== null);
  if (changing || isListed(choir, own)) return null;
  return (
    <small>
      This choir is only in this piece.{" "}
      <button type="button" className="link" onClick={() => showDialog("choirs")}>
        Keep it for others…
      </button>
    </small>
  );
}

function KeptChords(): ReactElement | null {
  const kept = usePiece(({ score }) => !!score.keptChords?.length);
  if (!kept) return null;
  return (
    <small>
      Harmonize keeps to the earlier setting’s chords.{" "}
      <button type="button" className="link" onClick={chooseChordsFreely}>
        Choose chords freely
      </button>
    </small>
  );
}

/** Who sings, who has the tune, and in which key. */
export function ChoirControls(): ReactElement {
  const choir = useWantedChoir();
  return (
    <>
      <ChoirMenu />
      <KeepOffer choir={choir} />
      <RoleControls choir={choir} commit={(changed) => void chooseChoir(changed)} />
      <Tool label="Best key for this choir" className="labelled outlined" onClick={takeBestKey}>
        <ArrowUpDown />
        Best key for this choir
      </Tool>
      <KeptChords />
    </>
  );
}
