import { drawSystem } from "../engraving/draw-system.ts";
import { STAFF_HEIGHT, type Lettering } from "../engraving/metrics.ts";
import { shapeOf } from "../engraving/shape.ts";
import type { Edition } from "./edition.ts";
import { headingOf, rightsOf } from "./heading.ts";
import type { Line } from "./lines.ts";
import { intoPages, type Flowing } from "./page-breaks.ts";
import { MM } from "./paper.ts";
import { codeBlock, type Modules } from "./qr-code.ts";
import type { Stanza } from "./stanzas.ts";
import { level, piled, type Block, type Setting } from "./text.ts";
import { stanzaRows } from "./verses.ts";
import { inPrintersWeights } from "./weights.ts";

/** What is the same in every trial. `width` and `height` are those within the margins. */
export interface Job {
  readonly edition: Edition;
  readonly lettering: Lettering;
  readonly width: number;
  readonly height: number;
  readonly code: { readonly link: string; readonly modules: Modules } | null;
}

/** The pages at one size, measured but not yet drawn. */
export interface Trial {
  /** The height of a staff, in millimetres. */
  readonly staff: number;
  readonly setting: Setting;
  readonly pages: readonly (readonly Flowing[])[];
  /** For the foot of the first page. */
  readonly rights: Block;
  readonly badness: number;
  /** A line of music had to be made smaller than the others. */
  readonly shrunk: boolean;
}

/** In ems of the words. */
const GAPS = {
  belowHeading: 0.3,
  betweenSystems: 0.5,
  aboveText: 1.6,
  betweenStanzas: 1,
};
const AGAINST_TURN = {
  afterHeading: 500,
  beforeLastSystem: 8,
  midPhrase: 0.3,
  beforeText: 1,
  beforeCode: 3,
};
/** For each system that is made smaller, by the share that it loses. */
const SHRINKING = 200;
/** For a line that is looser or more crowded than the others, by the square of the difference. */
const UNEVENNESS = 30;
/** Words with no music are set larger. */
const WORDS_ALONE = 1.3;
/** The heading follows the size of the words only this far, in points. */
const HEADING_SIZES = { least: 8.5, most: 14 };

/** Points in one of the engraver's units. */
export function scaleOf(staff: number): number {
  return (staff * MM) / STAFF_HEIGHT;
}

/** The further verses, and the QR code beside them where that saves room. */
function closingBlocks(job: Job, stanzas: readonly Stanza[], setting: Setting, columns: number): Flowing[] {
  const { size } = setting;
  const flowing = (block: Block, i: number, againstTurn = AGAINST_TURN.beforeText): Flowing => ({
    ...block,
    gap: size * (i === 0 ? GAPS.aboveText : GAPS.betweenStanzas),
    againstTurn,
    spreads: false,
  });
  const rowsIn = (width: number): Block[] => stanzaRows(stanzas, { ...setting, width }, columns, job.height / 2);
  const rows = rowsIn(job.width);
  if (!job.code) return rows.map((row, i) => flowing(row, i));
  const code = codeBlock(job.code.link, job.code.modules, setting);
  const [beside, over] = [
    level([piled(rowsIn(job.width - code.width), size), code], "top"),
    piled([...rows, code], size),
  ];
  if (rows.length > 0 && beside.height < Math.min(over.height, job.height / 2)) return [flowing(beside, 0)];
  return [...rows.map((row, i) => flowing(row, i)), flowing(code, 0, AGAINST_TURN.beforeCode)];
}

/** `columns` is the most that stanzas may stand in. */
export function trial(
  job: Job,
  staff: number,
  lines: readonly Line[],
  stanzas: readonly Stanza[],
  columns: number,
): Trial {
  const { edition, lettering, width, height } = job;
  const scale = scaleOf(staff);
  const size = scale * lettering.wordSize * (lines.length === 0 ? WORDS_ALONE : 1);
  const { measure } = lettering;
  const setting = {
    width,
    measure,
    size: Math.min(Math.max(size, HEADING_SIZES.least), HEADING_SIZES.most),
  };
  const [heading, rights] = [headingOf(edition, setting), rightsOf(edition, setting)];
  const firstRoom = height - (rights.height && rights.height + size);

  let lost = 0;
  const systems = lines.map((line, i): Flowing => {
    const gap = size * (i === 0 ? GAPS.belowHeading : GAPS.betweenSystems);
    const room = i === 0 ? Math.max(firstRoom - heading.height - gap, height / 2) : height;
    const own = Math.min(scale, width / line.width, room / line.height);
    lost += 1 - own / scale;
    const stranded = i === lines.length - 1 && i > 1;
    return {
      height: line.height * own,
      gap,
      againstTurn:
        i === 0
          ? AGAINST_TURN.afterHeading
          : (stranded ? AGAINST_TURN.beforeLastSystem : 0) + (lines[i - 1].endsPhrase ? 0 : AGAINST_TURN.midPhrase),
      spreads: i > 0,
      draw: (x, y) => {
        const placed = {
          class: "line",
          transform: `matrix(${own} 0 0 ${own} ${x} ${y})`,
        };
        return [shapeOf("g", placed, inPrintersWeights(drawSystem(line.system()).shape.children))];
      },
    };
  });
  const { pages, badness } = intoPages(
    [
      { ...heading, gap: 0, againstTurn: 0, spreads: false },
      ...systems,
      ...closingBlocks(job, stanzas, { width, measure, size }, columns),
    ],
    firstRoom,
    height,
  );
  const usualSlack = lines.reduce((sum, { slack }) => sum + slack, 0) / lines.length;
  const ofLines = lines.reduce((sum, line) => sum + line.badness + UNEVENNESS * (line.slack - usualSlack) ** 2, 0);
  return {
    staff,
    setting,
    pages,
    rights,
    badness: badness + ofLines + SHRINKING * lost,
    shrunk: lost > 0.01,
  };
}
