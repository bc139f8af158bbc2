// Makes public/choir, public/organ and src/audio/loops.json. It needs Debian's musescore-general-soundfont, sox and lame.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOOP_MARGIN, SAMPLED_NOTES, sampleFile } from "../../src/audio/samples.ts";
import { samplesIn } from "./soundfont.ts";
import { centsOff } from "./tuning.ts";

const FONT = "/usr/share/sounds/sf3/MuseScore_General_Full.sf3";
const RATE = 32000;
/** Every note is equally loud, so that a line does not jump where one sample gives way to the next. */
const LOUDNESS = 0.15;
/** In seconds. The level is held even over this long, by a boost of at most `most`. */
const EVENING = { window: 0.12, most: 3 };

const SOURCES = {
  // These singers take a fifth of a second to reach their tone, which would put them behind the beat.
  choir: { names: /^Ahh Choir .*-L$/, skip: 0.1, voicing: (): string => "highpass 50" },
  // A full organ, voiced down to a diapason chorus: the written pitch in front, and no quint to mislead a singer.
  organ: {
    names: /^Church Organ [A-G]\d$/,
    skip: 0,
    voicing: (hertz: number): string =>
      `gain -12 equalizer ${hertz} 1.5q 9 equalizer ${1.5 * hertz} 6q -18 lowpass -1 ${Math.max(3 * hertz, 1200)}`,
  },
};

function sox(input: Uint8Array, from: string, effects: string): Float32Array {
  const args = `-R ${from} - -t f32 - ${effects}`.trim().split(" ");
  return new Float32Array(new Uint8Array(execFileSync("sox", args, { input, maxBuffer: 2 ** 26 })).buffer);
}

/** Takes out swells, which a loop would repeat. */
function evened(sound: Float32Array): Float32Array {
  const energy = new Float64Array(sound.length + 1);
  sound.forEach((value, i) => (energy[i + 1] = energy[i] + value ** 2));
  const level = (from: number, to: number): number => Math.sqrt((energy[to] - energy[from]) / (to - from));
  const [reach, least] = [(EVENING.window * RATE) / 2, level(0, sound.length) / EVENING.most];
  return sound.map(
    (value, i) =>
      (value * LOUDNESS) / Math.max(level(Math.max(i - reach, 0), Math.min(i + reach, sound.length)), least),
  );
}

const font = samplesIn(FONT);
const loops: Record<string, number> = {};
for (const instrument of ["choir", "organ"] as const) {
  const { names, skip, voicing } = SOURCES[instrument];
  mkdirSync(join("public", instrument), { recursive: true });
  for (const midi of SAMPLED_NOTES[instrument]) {
    const sample = font.find((own) => names.test(own.name) && own.midi === midi);
    if (!sample) throw new Error(`${FONT} has no ${instrument} note ${midi}.`);
    const { ogg, rate, loopStart, loopEnd } = sample;
    const recorded = sox(ogg, "-t ogg", "");
    const length = loopEnd - loopStart;
    const held = Float32Array.from(
      { length: loopEnd + rate },
      (_, i) => recorded[i < loopEnd ? i : loopStart + ((i - loopStart) % length)],
    );
    // The font's own tuning is some cents out, so it is measured.
    const cents = centsOff(held.subarray(rate / 4, loopEnd), rate, midi);
    const tunedRate = rate * 2 ** (-cents / 1200);
    const effects = `${voicing(440 * 2 ** ((midi - 69) / 12))} rate -v ${RATE} trim ${skip}`;
    const sound = evened(sox(new Uint8Array(held.buffer), `-t f32 -c 1 -r ${tunedRate}`, `gain -3 ${effects}`));
    // The loop is taken a margin late, where all that led into it has died away.
    const frames = Math.round((loopEnd / tunedRate - skip + 2 * LOOP_MARGIN) * RATE);
    const input = Int16Array.from(sound.subarray(0, frames), (value) => Math.round(value * 0x7fff));
    const file = sampleFile(instrument, midi);
    const raw = ["-r", "-s", "32", "-m", "m"];
    execFileSync("lame", ["--quiet", ...raw, "-V", "6", "-", join("public", file)], { input, stdio: "pipe" });
    loops[file] = Number((length / tunedRate).toFixed(6));
    console.log(`${file}: ${sample.name}, which was ${cents.toFixed(1)} cents out`);
  }
}
writeFileSync("src/audio/loops.json", `${JSON.stringify(loops, null, 2)}\n`);
