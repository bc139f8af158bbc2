import { MAX_VERSES } from "../score/limits.ts";
import { InputError } from "../theory/input-error.ts";

export const MB = 1024 * 1024;
const MAX_FILE_MB = 20;
export const MAX_UNPACKED_MB = 50;
const MAX_TUNE_MB = 2;
const MAX_TUNES = 50_000;
/** Of XML elements, and of slurs in ABC. */
export const MAX_DEPTH = 64;
export const MAX_XML_ELEMENTS = 2_000_000;
/** How often a repeat may be played, and the highest number on an ending. */
export const MAX_PASSES = 16;
const MAX_PARTS = 100;
const MAX_NOTES = 200_000;
/** Of those in a MIDI file that are read, other than notes. */
const MAX_EVENTS = 300_000;

/** Refuses a file by its size alone, so that callers can do so before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_MB * MB) throw new InputError(`The file is larger than the limit of ${MAX_FILE_MB} MB.`);
}

/** For one tune in ABC, or for typed text. */
export function checkTuneSize(characters: number): void {
  if (characters > MAX_TUNE_MB * MB) throw new InputError(`The tune is longer than the limit of ${MAX_TUNE_MB} MB.`);
}

export function checkTuneCount(tunes: number): void {
  if (tunes > MAX_TUNES) throw new InputError(`The book has more than the limit of ${MAX_TUNES} tunes.`);
}

export function checkPartCount(parts: number): void {
  if (parts > MAX_PARTS) throw new InputError(`The piece has more than the limit of ${MAX_PARTS} parts.`);
}

export function checkNoteCount(notes: number): void {
  if (notes > MAX_NOTES) throw new InputError(`The piece has more than the limit of ${MAX_NOTES} notes.`);
}

export function checkEventCount(events: number): void {
  if (events > MAX_EVENTS)
    throw new InputError(`The file has more than the limit of ${MAX_EVENTS} texts, tempos and signs.`);
}

export function checkVerse(verse: number): void {
  if (verse > MAX_VERSES) throw new InputError(`there are more verses than the limit of ${MAX_VERSES}.`);
}
