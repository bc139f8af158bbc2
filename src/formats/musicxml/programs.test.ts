import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { QUARTER } from "../../score/score.ts";
import { timeline } from "../../score/timeline.ts";
import { opened, voicesOf } from "../../testing/files.ts";
import { attributes, musicXml, note, notes } from "../../testing/musicxml.ts";

// Habits of the programs that write MusicXML.

const open = (parts) => opened(musicXml(parts));
const places = ({ score }) => timeline(score).map((bar) => `${bar.number}:${bar.length / QUARTER}`);
const BAR_REST = '<note><rest measure="yes"/><duration>4</duration></note>';

test("pickups that are not marked, at the start and after a repeat", async () => {
  const repeat = '<barline><repeat direction="backward"/></barline>';
  const bars = [attributes() + note("G4"), note("C5", 4), note("C5", 3) + repeat, note("G4"), note("C5", 4)];
  expect(places(await open({ Voice: bars }))).toEqual(["0:1", "1:4", "2:3", "2:1", "3:4"]);
});

test("a pickup that is padded with hidden rests", async () => {
  const hidden = '<note print-object="no"><rest/><duration>3</duration></note>';
  expect(places(await open({ Voice: [attributes() + hidden + note("G4"), note("C5", 4)] }))).toEqual(["0:1", "1:4"]);
});

test("a pickup in which another part has a whole bar's rest", async () => {
  const result = await open({
    S: [attributes() + note("G4"), note("C5", 4)],
    B: [attributes() + BAR_REST, note("C3", 4)],
  });
  expect(voicesOf(result)).toEqual(["G4 C5:4", "", "", "r C3:4"]);
});

test("the tenor sounds where it should under either kind of octave clef", async () => {
  const clef = "<clef><sign>G</sign><line>2</line><clef-octave-change>-1</clef-octave-change></clef>";
  const down = "<transpose><diatonic>0</diatonic><chromatic>0</chromatic><octave-change>-1</octave-change></transpose>";
  expect(voicesOf(await open({ Tenor: [attributes({ more: clef }) + note("G3", 4)] }))[2]).toBe("G3:4");
  expect(voicesOf(await open({ Tenor: [attributes({ more: down }) + note("G4", 4)] }))[2]).toBe("G3:4");
});

test("divisions that change, even within a bar", async () => {
  const bar = attributes() + note("C4", 2) + "<attributes><divisions>8</divisions></attributes>" + notes("D4 E4", 8);
  expect(voicesOf(await open({ Voice: [bar] }))[0]).toBe("C4:2 D4 E4");
});

test("keyboard style: three notes in the right hand and one in the left", async () => {
  const head = (pitch, staff, inChord) => note(pitch, 4, `<staff>${staff}</staff>`, inChord ? "<chord/>" : "");
  const right = head("E4", 1) + head("G4", 1, true) + head("C5", 1, true);
  const bar = `${attributes() + right}<backup><duration>4</duration></backup>${head("C3", 2)}`;
  expect(voicesOf(await open({ Piano: [bar] }))).toEqual(["C5:4", "G4:4", "E4:4", "C3:4"]);
});

test("an alto that has a bar to itself stays the alto", async () => {
  const whole = (pitch, voice) => note(pitch, 4, `<voice>${voice}</voice>`);
  const both = `${whole("C5", 1)}<backup><duration>4</duration></backup>${whole("E4", 2)}`;
  const result = await open({ Choir: [attributes() + both, whole("F4", 2), both] });
  expect(voicesOf(result)).toEqual(["C5:4 C5:4", "E4:4 F4:4 E4:4", "", ""]);
});

test("a choir is found by name among other parts", async () => {
  const lines = { Flute: "C6", "Soprano 1": "G5", "Soprano 2": "E5", Alto: "G4", Tenor: "C4", Bass: "C3" };
  const result = await open(Object.fromEntries(Object.entries(lines).map(([name, pitch]) => [name, [note(pitch)]])));
  expect(voicesOf(result)).toEqual(["G5", "G4", "C4", "C3"]);
  expect(result.notices).toEqual(['The parts "Flute", "Soprano 2" were left out.']);
});

test("a slur needs both its ends", async () => {
  const slur = (pitch, type) => note(pitch, 1, `<notations><slur type="${type}"/></notations>`);
  const { score } = await open({
    Voice: [slur("C4", "start") + note("D4"), slur("E4", "stop") + slur("F4", "start") + note("G4")],
  });
  expect(score.voices.soprano.map((n) => !!n.slur)).toEqual([true, true, false, false, false]);
});

test("lengths that no note has are rounded, with a notice", async () => {
  const result = await open({ Voice: [attributes({ divisions: 480 }) + note("C4", 479) + note("D4", 1441)] });
  expect([voicesOf(result)[0], result.notices]).toEqual(["C4 D4:3", [expect.stringMatching(/rounded.*\(bar 1\)/)]]);
});

test("a heading that is only printed", async () => {
  const credits = `<credit><credit-words font-size="10" justify="right">J. Cr&uuml;ger</credit-words></credit>
    <credit><credit-words font-size="24">Jesu, meine Freude</credit-words></credit>`;
  const xml = musicXml({ Voice: [note("C4")] }, "Untitled score").replace("<part-list>", `${credits}<part-list>`);
  expect((await opened(xml)).score).toMatchObject({ title: "Jesu, meine Freude", composer: "J. Crüger" });
});

test("an archive that understates its size still meets the limit", async () => {
  const archive = zipSync({ "a.xml": strToU8("<".repeat(51 * 2 ** 20)) }, { level: 1 });
  const view = new DataView(archive.buffer);
  const index = view.getUint32(archive.length - 6, true);
  for (const at of [22, index + 24]) view.setUint32(at, 1000, true);
  await expect(opened(archive)).rejects.toThrow("limit of 50 MB");
});

test("an archive with one wrong byte is refused, and never read as other notes", async () => {
  const archive = zipSync({ "a.xml": strToU8(musicXml({ Voice: [note("C4")] })) }, { level: 0 });
  expect(voicesOf(await opened(archive))[0]).toBe("C4");
  archive.set(strToU8("D"), Buffer.from(archive).indexOf("C</step>"));
  await expect(opened(archive)).rejects.toThrow("damaged or cut short (a file in it does not match its checksum)");
});
