/** A note for a test file: "F#4", with any further elements. */
export function note(name, duration = 1, more = "", before = "") {
  const [, step, sign, octave] = /^([A-G])([#b]?)(\d)$/.exec(name) ?? [];
  const alter = sign ? `<alter>${sign === "#" ? 1 : -1}</alter>` : "";
  const pitch = step ? `<pitch><step>${step}</step>${alter}<octave>${octave}</octave></pitch>` : "<rest/>";
  return `<note>${before}${pitch}<duration>${duration}</duration>${more}</note>`;
}

export function notes(names, duration = 1, more = "") {
  return names
    .split(" ")
    .map((name) => note(name, duration, more))
    .join("");
}

export function attributes({ divisions = 1, fifths = 0, mode = "", beats = 4, more = "" } = {}) {
  return `<attributes><divisions>${divisions}</divisions><key><fifths>${fifths}</fifths>${mode && `<mode>${mode}</mode>`}</key>
    <time><beats>${beats}</beats><beat-type>4</beat-type></time>${more}</attributes>`;
}

/** A partwise file, from each part's name and the contents of its bars. */
export function musicXml(parts, title = "Test") {
  const entries = Object.entries<string[]>(parts);
  const list = entries.map(([name], i) => `<score-part id="P${i}"><part-name>${name}</part-name></score-part>`);
  const bodies = entries.map(
    ([, bars], i) =>
      `<part id="P${i}">${bars.map((bar, n) => `<measure number="${n + 1}">${bar}</measure>`).join("\n")}</part>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<score-partwise version="4.0"><work><work-title>${title}</work-title></work>
<part-list>${list.join("")}</part-list>${bodies.join("\n")}</score-partwise>`;
}
