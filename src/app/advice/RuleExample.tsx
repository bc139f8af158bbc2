import { Play } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { RULE_EXAMPLES, type Passage } from "../../advice/rule-examples.ts";
import { readText } from "../../formats/text.ts";
import { scoreLength } from "../../score/timeline.ts";
import { Tool } from "../controls/Tool.tsx";
import { TypedNotes } from "../files/TypedNotes.tsx";
import { audition } from "../state/playback.ts";

function Side({ name, passage }: { readonly name: string; readonly passage: Passage }): ReactElement {
  const score = useMemo(() => readText(passage), [passage]);
  return (
    <figure>
      <figcaption>
        <Tool
          label={`Hear it ${name.toLowerCase()}`}
          className="labelled"
          onClick={() => audition(score, { start: 0, length: scoreLength(score) })}
        >
          <Play />
          {name}
        </Tool>
      </figcaption>
      <TypedNotes score={score} faded={false} />
    </figure>
  );
}

/** A rule broken and kept, to see and to hear. */
export function RuleExample({ rule }: { readonly rule: string }): ReactElement | null {
  const example = RULE_EXAMPLES[rule];
  if (!example) return null;
  return (
    <div className="example" role="group" aria-label="Example">
      <Side name="Wrong" passage={example.wrong} />
      <Side name="Right" passage={example.right} />
    </div>
  );
}
