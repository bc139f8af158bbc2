import { expect, test } from "vitest";
import { tag, xmlDocument } from "./xml-text.ts";

test.each([2, 1000])("a part of %i bars is indented by depth, and a break within text is not", (bars) => {
  const measures = Array.from({ length: bars }, () => tag("measure", [tag("words", "a <\nb"), tag("rest")]));
  const measure = "    <measure>\n      <words>a &lt;\nb</words>\n      <rest/>\n    </measure>\n";
  expect(xmlDocument(tag("score", tag("part", measures, { id: "P1" })))).toBe(
    `<?xml version="1.0" encoding="UTF-8"?>\n<score>\n  <part id="P1">\n${measure.repeat(bars)}  </part>\n</score>\n`,
  );
});
