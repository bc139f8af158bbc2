import { decodeMp3 } from "../cli/samples.ts";

/** An MP3 file as mpg123 decodes it, with ways to listen to it. Times are in seconds. */
export async function listenTo(bytes) {
  const { channels, rate } = await decodeMp3(bytes);
  const slice = (from, to, channel = 0) => channels[channel].subarray(Math.round(from * rate), Math.round(to * rate));
  const level = (from, to, channel) => {
    const sound = slice(from, to, channel);
    return Math.sqrt(sound.reduce((sum, value) => sum + value ** 2, 0) / sound.length);
  };
  return {
    channels: channels.length,
    seconds: channels[0].length / rate,
    peak: Math.max(...channels.map((own) => own.reduce((most, value) => Math.max(most, Math.abs(value)), 0))),
    level,
    /** The amplitude of a MIDI note's fundamental. */
    strength(midi, from, to, channel) {
      const sound = slice(from, to, channel);
      const turn = (2 * Math.PI * 440 * 2 ** ((midi - 69) / 12)) / rate;
      const sumWith = (wave) =>
        sound.reduce((sum, x, i) => sum + x * (1 - Math.cos((2 * Math.PI * i) / sound.length)) * wave(turn * i), 0);
      return (2 * Math.hypot(sumWith(Math.cos), sumWith(Math.sin))) / sound.length;
    },
    /** The pitch of one voice, as a MIDI number with a fraction: the shortest period at which the wave repeats. */
    pitch(from, to, channel) {
      const sound = slice(from, to, channel);
      const longest = Math.ceil(rate / 60);
      const unlike = Array.from({ length: longest }, (_, lag) => {
        let sum = 0;
        for (let i = 0; i < sound.length - longest; i++) sum += (sound[i] - sound[i + lag]) ** 2;
        return sum;
      });
      const mean = unlike.reduce((sum, value) => sum + value) / longest;
      const dips = [...unlike.keys()].filter((i) => i > 8 && unlike[i] < unlike[i - 1] && unlike[i] <= unlike[i + 1]);
      const deepest = Math.min(...dips.map((lag) => unlike[lag]));
      const lag = dips.find((own) => unlike[own] < deepest + 0.1 * mean);
      const [before, at, after] = unlike.slice(lag - 1, lag + 2);
      return 69 + 12 * Math.log2(rate / (lag + (before - after) / (2 * (before - 2 * at + after))) / 440);
    },
    /** When sound starts after silence. */
    entries(channel) {
      const step = 0.005;
      const count = Math.floor(channels[0].length / rate / step);
      const loud = Array.from({ length: count }, (_, i) => level(i * step, (i + 1) * step, channel) > 0.01);
      return loud.flatMap((on, i) => (on && !loud.slice(Math.max(i - 10, 0), i).includes(true) ? i * step : []));
    },
  };
}
