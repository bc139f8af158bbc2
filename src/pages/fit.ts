import { verseCount } from "../score/lyrics.ts";
import { InputError } from "../theory/input-error.ts";
import { lineBreakerFor } from "./lines.ts";
import type { PageOptions } from "./options.ts";
import { allStanzas, fewestUnder, furtherStanzas } from "./stanzas.ts";
import { scaleOf, trial, type Job, type Trial } from "./trial.ts";

// Sets the piece in many ways, in several sizes and with more or fewer verses under the notes, and keeps the best.

/** Heights of a staff, in millimetres: the ideal, how far it may go unasked, and how far to fill a number of pages. */
interface Sizes {
  readonly ideal: number;
  readonly usual: readonly [least: number, most: number];
  readonly utmost: readonly [least: number, most: number];
}

const NORMAL: Sizes = { ideal: 7, usual: [5.5, 8.2], utmost: [4.3, 10.5] };
/** The words are then of 16 points or more. */
const LARGE: Sizes = { ideal: 10.2, usual: [9.5, 11], utmost: [9.5, 14] };
/** A pencil needs a wider staff. */
const FOR_WRITING: Sizes = { ideal: 8.6, usual: [7.5, 9.4], utmost: [6, 12] };
/** From one size that is tried to the next. */
const SIZE_STEP = 1.04;
/** The prices of a line: for a wide setting, a usual one and a close one. */
const LINE_PRICES = [-2.5, 0.3, 6];

/** In the units of a line's badness, in which a torn phrase costs 4.5. */
const COSTS = {
  page: 20,
  verseAsText: 1.2,
  /** For each line, by the square of the logarithm of its size against the ideal. A tenth smaller costs 0.5. */
  smaller: 42,
  larger: 6,
  secondColumnOfWords: 2,
};
/** The eye loses its line among more verses than this, so then only `some` stay under the notes. */
const VERSES_UNDER = { most: 6, some: 4 };
const MOST_COLUMNS = 3;

function sizesBetween(ideal: number, [least, most]: Sizes["usual"]): number[] {
  const steps = (size: number): number => Math.log(size / ideal) / Math.log(SIZE_STEP);
  const first = Math.ceil(steps(least));
  return Array.from({ length: Math.floor(steps(most)) - first + 1 }, (_, i) => ideal * SIZE_STEP ** (first + i));
}

/** One way to divide the words between the notes and the text below. */
interface Way {
  readonly cost: number;
  readonly trials: (staff: number) => Trial[];
}

function waysOfWords(job: Job): Way[] {
  const stanzas = allStanzas(job.edition.score);
  if (stanzas.length === 0) throw new InputError("The piece has no words to print.");
  return [1, 2].map((columns) => ({
    cost: (columns - 1) * COSTS.secondColumnOfWords,
    trials: (staff) => [trial(job, staff, [], stanzas, columns)],
  }));
}

function waysOfMusic(job: Job, asked: number | undefined): Way[] {
  const { edition, lettering, width } = job;
  const [all, fewest] = [verseCount(edition.score), fewestUnder(edition.score)];
  const usual = asked ?? (all > VERSES_UNDER.most ? VERSES_UNDER.some : all);
  const counts = (asked ? [asked] : [usual, VERSES_UNDER.some, 3, 2, 1].filter((count) => count <= usual)).map(
    (count) => Math.max(Math.min(count, all), fewest),
  );
  return [...new Set(counts)].map((under) => {
    const stanzas = furtherStanzas(edition.score, under);
    let breaker: ReturnType<typeof lineBreakerFor> | undefined;
    return {
      cost: (counts[0] - under) * COSTS.verseAsText,
      trials: (staff) =>
        LINE_PRICES.map((price) => {
          breaker ??= lineBreakerFor(edition, lettering, under, stanzas.length > 0);
          return trial(job, staff, breaker(width / scaleOf(staff), price), stanzas, MOST_COLUMNS);
        }),
    };
  });
}

function cannotFit(least: Trial, { edition, code }: Job, options: PageOptions): InputError {
  const { pages = 1, largePrint, versesUnder = 1 } = options;
  const remedies = [
    `allow ${least.pages.length} pages`,
    largePrint && "do without large print",
    edition.view.open && "use closed score",
    edition.score.piano && "leave out the piano",
    versesUnder > 1 && "put fewer verses under the notes",
    code && "leave out the QR code",
  ].filter(Boolean);
  const smallest = largePrint ? "the smallest large print" : "the smallest size that can be read";
  const advice = remedies.join(", or ").replace(/^a/, "A");
  return new InputError(
    `The piece does not fit on ${pages === 1 ? "one page" : `${pages} pages`}: it takes ${least.pages.length} at ${smallest}. ${advice}.`,
  );
}

/** The best of the trials. It has fewer than `options.pages` only if the largest size fills no more. */
export function bestTrial(job: Job, options: PageOptions): Trial {
  const { ideal, usual, utmost } = options.largePrint
    ? LARGE
    : job.edition.preset === "worksheet"
      ? FOR_WRITING
      : NORMAL;
  const ways = job.edition.preset === "words" ? waysOfWords(job) : waysOfMusic(job, options.versesUnder);
  const blocks = ways[0].trials(ideal)[0].pages.flat().length;
  const cheapest = (sizes: Sizes["usual"], some: readonly Way[], priceOf: (pages: number) => number): Trial =>
    some
      .flatMap(({ cost, trials }) =>
        sizesBetween(ideal, sizes)
          .flatMap(trials)
          .map((own) => {
            const misfit = COSTS[own.staff < ideal ? "smaller" : "larger"] * blocks * Math.log(own.staff / ideal) ** 2;
            return {
              own,
              total: cost + misfit + own.badness + priceOf(own.pages.length),
            };
          }),
      )
      .reduce((best, next) => (next.total < best.total ? next : best)).own;

  const byPage = (pages: number): number => COSTS.page * pages;
  const plain = cheapest(usual, ways.slice(0, 1), byPage);
  // Verses leave their notes only to save a page.
  const saving = plain.pages.length > 1 ? cheapest(usual, ways, byPage) : plain;
  const natural = saving.pages.length < plain.pages.length ? saving : plain;
  const wanted = options.pages ?? natural.pages.length;
  if (natural.pages.length === wanted) return natural;

  const missing = (pages: number): number => 1e6 * (pages > wanted ? pages : wanted - pages);
  const fitted = cheapest(utmost, natural.pages.length > wanted ? ways : ways.slice(0, 1), missing);
  if (fitted.pages.length > wanted) throw cannotFit(fitted, job, options);
  return fitted.pages.length === natural.pages.length ? natural : fitted;
}
