import { partedByOnsets, vowelsIn, type Splitter, type Vowel } from "./parting.ts";

const VOWEL = /[iu]*[aeoàèéòó](?:[iu](?![aeoàèéòó]))?|[iu]*[ìù]|[iu]+/g;
const ONSET = /(?:(?<!s)s?(?:[cg]h|g[ln]|[pbfcgv][lr]|[td]r|[^s'])|.)'?$/;
/** The spelling does not show a stressed i or u before a vowel: "mi-o", "tu-a", "Ma-ri-a". */
const STRESSED = /^(?:[dmprvz]?i|si|[dst]u|mari|(?:melo|armo|alle|compa|poe)[a-z]+i)(?=[aeo]$)/;

export const splitItalian: Splitter = (word) => {
  const stressed = STRESSED.exec(word)?.[0].length;
  const vowels = vowelsIn(word, VOWEL).flatMap(({ start, end }): Vowel[] =>
    stressed && start < stressed && stressed < end
      ? [
          { start, end: stressed },
          { start: stressed, end },
        ]
      : [{ start, end }],
  );
  const joined = vowels.map((vowel, i): Vowel =>
    vowels[i - 1]?.end === vowel.start ? { ...vowel, join: "may" } : vowel,
  );
  return partedByOnsets(word, joined, ONSET);
};
