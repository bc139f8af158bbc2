import type { KeyboardEvent, ReactElement } from "react";
import { useChecked } from "../advice/analysis.ts";
import { closeSheet, showTask, usePanes } from "../state/view.ts";
import { panelId, useTasks } from "./tasks.ts";

function moveAmongTabs(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.querySelectorAll("button")];
  const here = tabs.findIndex((tab) => tab === event.target);
  const to = { ArrowRight: (here + 1) % tabs.length, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
  tabs.at(to)?.click();
}

/** Chooses a panel. At the `foot` of a small screen, a tab opens its panel over the score, and closes it again. */
export function TaskTabs({ foot = false }: { readonly foot?: boolean }): ReactElement {
  const { tasks, chosen } = useTasks();
  const shown = usePanes((panes) => !foot || panes.sheet);
  const errors = useChecked(({ analysis }) => analysis?.findings.filter(({ severity }) => severity === "error").length);
  return (
    <div className="tasks" role="tablist" aria-label="Panels" onKeyDown={moveAmongTabs}>
      {tasks.map(({ task, name, Icon }) => {
        const count = task === "check" && errors ? errors : undefined;
        return (
          <button
            key={task}
            type="button"
            role="tab"
            aria-label={name}
            aria-description={count ? `${count} ${count === 1 ? "error" : "errors"}` : undefined}
            aria-selected={shown && task === chosen}
            aria-controls={panelId(task)}
            tabIndex={task === chosen ? 0 : -1}
            // The keys stay with the score.
            onMouseDown={(event) => !document.activeElement?.closest("aside") && event.preventDefault()}
            onClick={() => (foot && shown && task === chosen ? closeSheet() : showTask(task))}
          >
            <Icon />
            {name}
            {count && <span className="badge">{count}</span>}
          </button>
        );
      })}
    </div>
  );
}
