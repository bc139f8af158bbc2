import { Columns3, Keyboard, MicVocal, Piano, Scissors } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import * as signs from "../../score/bar-structure.ts";
import { endOf } from "../../score/score.ts";
import { barAt, type PlacedBar } from "../../score/timeline.ts";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { shownKeys } from "../keyboard/key-names.ts";
import { startTyping } from "../lyrics/typing.ts";
import { goToPiecePanel } from "../panels/PiecePanel.tsx";
import { appendBar, deleteBars, editBars, insertBars } from "../state/bar-commands.ts";
import { pickChordAtSelection } from "../state/chord-target.ts";
import { copy, cut, paste, repeatSelected } from "../state/clipboard.ts";
import { continueTune, fillGap } from "../state/solving.ts";
import { selectedPassage, useEntry } from "../state/entry.ts";
import { showFileDialog } from "../state/files.ts";
import { say } from "../state/message.ts";
import { focusScore, selectAll } from "../state/navigation.ts";
import { eraseSelected, respell, toggleSlur } from "../state/note-commands.ts";
import { usePiece } from "../state/piece.ts";
import { SIGN_COMMANDS } from "../state/sign-target.ts";
import { showDialog, toggleDock, usePanes } from "../state/view.ts";

function extendByTap(): void {
  useEntry.setState({ extending: true });
  say({ kind: "info", text: "Now tap or click where the range ends." });
}

/** After any of these, the keys belong to the score again. */
function onScore(items: readonly MenuItem[]): MenuItem[] {
  return items.map((item) => ({
    ...item,
    keys: item.keys && shownKeys(item.keys),
    choose: () => (focusScore(), item.choose()),
  }));
}

/** The menus for the selection, and the switches for the piano and the lyrics. */
export function EditTools(): ReactElement {
  const entry = useEntry();
  const [first, last] = usePiece(
    useShallow(({ score }) => {
      const passage = selectedPassage(score, entry);
      return passage ? [barAt(score, passage.start), barAt(score, endOf(passage) - 1)] : [];
    }),
  ) as (PlacedBar | undefined)[];
  const dock = usePanes((panes) => panes.dock);
  const disabled = !first;
  const sign = (title: string, on: unknown, change: Parameters<typeof editBars>[0]): MenuItem => ({
    title,
    disabled,
    checked: !!on,
    choose: () => editBars(change),
  });

  const edits = onScore([
    { title: "Select a range", about: "From the selected note to the next tap", disabled, choose: extendByTap },
    { title: "Select all", keys: "Ctrl+A", choose: selectAll },
    { title: "Cut", keys: "Ctrl+X", disabled, startsGroup: true, choose: cut },
    { title: "Copy", keys: "Ctrl+C", disabled, choose: copy },
    { title: "Paste", keys: "Ctrl+V", choose: () => paste() },
    { title: "Repeat the selection", keys: "R", disabled, choose: repeatSelected },
    { title: "Erase", about: "Leaves the time empty", keys: "Shift+Delete", disabled, choose: eraseSelected },
    { title: "Continue my tune", startsGroup: true, choose: continueTune },
    { title: "Fill this gap", choose: () => fillGap() },
    { title: "Slur", keys: "S", disabled, startsGroup: true, choose: toggleSlur },
    { title: "Respell", keys: "J", disabled, choose: respell },
    { title: "Pin a chord…", keys: "K", choose: pickChordAtSelection },
    { title: "Type words under the notes", keys: "L", choose: startTyping },
    { title: "Type or paste music…", startsGroup: true, choose: () => showFileDialog("type") },
    { title: "Transpose the piece…", choose: () => showDialog("transpose") },
    { title: "Keyboard shortcuts", keys: "?", choose: () => showDialog("keys") },
  ]);
  const bars = onScore([
    {
      title: "Insert before",
      about: disabled ? "Select a note first" : undefined,
      keys: "I",
      disabled,
      choose: insertBars,
    },
    { title: "Add at the end", keys: "Ctrl+B", choose: appendBar },
    { title: "Delete", keys: "Ctrl+Delete", disabled, choose: deleteBars },
    { ...sign("Start of repeat", first?.repeatStart, signs.toggleRepeatStart), startsGroup: true },
    sign("End of repeat", last?.repeatTimes, signs.toggleRepeatEnd),
    sign("First ending", first?.ending?.includes(1), (current, span) => signs.toggleEnding(current, span, 1)),
    sign("Second ending", first?.ending?.includes(2), (current, span) => signs.toggleEnding(current, span, 2)),
    sign("Double barline", last?.doubleBar, signs.toggleDoubleBar),
    ...SIGN_COMMANDS.map((command, i) => ({ ...command, disabled, startsGroup: i === 0 })),
    { title: "Key, meter and pickup…", startsGroup: true, choose: goToPiecePanel },
  ]);

  return (
    <div className="group edit-tools">
      <Menu label="Edit" icon={<Scissors />} items={edits} />
      <Menu label="Bar" icon={<Columns3 />} items={bars} />
      <Tool label="Lyrics" className="labelled" pressed={dock === "lyrics"} onClick={() => toggleDock("lyrics")}>
        <MicVocal />
        <span className="wide-only">Lyrics</span>
      </Tool>
      <Tool label="On-screen piano" className="labelled" pressed={dock === "piano"} onClick={() => toggleDock("piano")}>
        <Piano />
        <span className="wide-only">Piano</span>
      </Tool>
      <Tool label="Keyboard shortcuts" keys="?" className="roomy-only" onClick={() => showDialog("keys")}>
        <Keyboard />
      </Tool>
    </div>
  );
}
