import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { TEXTBOOK } from "../styles/textbook/textbook.ts";
import { check } from "./check.ts";
import { RULE_EXAMPLES } from "./rule-examples.ts";

const findings = (passage) => check(readText(passage), { style: "textbook" }).findings;

test("every rule of the Textbook has an example", () => {
  expect(TEXTBOOK.rules.map(({ rule }) => rule.id).filter((id) => !RULE_EXAMPLES[id])).toEqual([]);
});

test.each(Object.entries(RULE_EXAMPLES))(
  "%s: the wrong one breaks it alone, and the right one nothing",
  (id, { wrong, right }) => {
    const told = (passage) =>
      findings(passage)
        .filter(({ rule, severity }) => rule === id || severity === "error")
        .map(({ rule }) => rule);
    expect([[...new Set(told(wrong))], told(right)]).toEqual([[id], []]);
  },
);
