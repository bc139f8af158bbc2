import type { ReactElement } from "react";
import { CHOIR_IDS } from "../../score/choirs.ts";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { chooseSingers, useWantedChoir } from "../state/choir-change.ts";
import { isChoir, useMyChoirs } from "../state/my-choirs.ts";
import { showDialog } from "../state/view.ts";
import { useChoirList } from "./choir-list.ts";

export function ChoirMenu(): ReactElement {
  const current = useWantedChoir();
  const own = useMyChoirs((choirs) => choirs.own);
  const choirs = useChoirList(current).map(({ choir, about }, i) => ({
    title: choir.name,
    about,
    chosen: isChoir(choir, current),
    startsGroup: i === CHOIR_IDS.length,
    choose: () => void chooseSingers(choir),
  }));
  const editing: MenuItem = {
    title: own.length > 0 ? "Make or edit a choir…" : "Make a choir of your own…",
    startsGroup: true,
    choose: () => showDialog("choirs"),
  };
  const face = (
    <>
      {current.name}
      <small>{choirs.find(({ chosen }) => chosen)?.about}</small>
    </>
  );
  return <Menu label="Choir" face={face} items={[...choirs, editing]} />;
}
