import PDFDocument from "pdfkit";
import type { Shape } from "../engraving/shape.ts";
import type { Score } from "../score/score.ts";
import { entry } from "../theory/once.ts";
import type { Pages } from "./set-pages.ts";
import { FEATURES, isMusic, pixelsOf, type Face, type Typefaces } from "./typefaces.ts";

// Writes the shapes of the pages as a PDF. Music is outlines, so that a search or a copy finds nothing but words.

type Pen = Shape["attributes"];

const SLANT_DEGREES = 12;
/** What stands for a character that no font has, in ems. */
const EMPTY_BOX = { inset: 0.15, size: 0.7, line: 0.04 };
/** No glyph of the music font reaches further from its origin, in ems. */
const GLYPH_REACH = 4;

/** The syllables and hyphens of each word together, and any other shape by itself. */
function byWord(shapes: readonly Shape[]): Shape[][] {
  const words: Shape[][] = [];
  shapes.forEach((shape, i) => {
    const before: Shape | undefined = shapes[i - 1];
    const goesOn = before?.attributes.y === shape.attributes.y && (shape.text === "-" || before?.text === "-");
    if (before && goesOn) words[words.length - 1].push(shape);
    else words.push([shape]);
  });
  return words;
}

class Plate {
  private readonly glyphs = new Map<number, PDFKit.PDFKitReference>();

  constructor(
    private readonly doc: PDFKit.PDFDocument,
    private readonly type: Typefaces,
  ) {}

  draw(shape: Shape, inherited: Pen): void {
    const { doc } = this;
    const own = Object.entries(shape.attributes).filter(([, value]) => value !== undefined);
    const pen = { ...inherited, ...Object.fromEntries(own) };
    const box = ({ attributes: { x, y, width, height } }: Shape): [number, number, number, number] => [
      Number(x),
      Number(y),
      Number(width),
      Number(height),
    ];
    if (shape.tag === "text") this.text(shape.text ?? "", pen);
    else if (shape.tag === "a") doc.link(...box(shape.children[0]), `${pen.href}`);
    else if (shape.tag === "rect") doc.rect(...box(shape)).fill();
    else if (shape.tag !== "path") this.group(shape, pen);
    else if (pen.fill === "none")
      doc
        .lineWidth(Number(pen["stroke-width"] ?? 1))
        .path(`${pen.d}`)
        .stroke();
    else doc.path(`${pen.d}`).fill();
  }

  private group({ attributes, children }: Shape, pen: Pen): void {
    const matrix = /matrix\((.*)\)/.exec(`${attributes.transform}`)?.[1];
    if (matrix)
      this.doc.save().transform(...(matrix.split(" ").map(Number) as Parameters<PDFKit.PDFDocument["transform"]>));
    if (attributes.class === "vf-lyrics") for (const word of byWord(children)) this.word(word, pen);
    else for (const child of children) this.draw(child, pen);
    if (matrix) this.doc.restore();
  }

  /** To a search and to a screen reader, "A - maz - ing" is one word. */
  private word(shapes: readonly Shape[], pen: Pen): void {
    const syllables = shapes.filter(({ text }, i) => text !== "-" || i === shapes.length - 1);
    const letters = syllables.flatMap(({ text = "" }) => this.type.runsOf(text));
    const face = letters[0]?.face;
    const drawAll = (): void => shapes.forEach((shape) => this.draw(shape, pen));
    if (shapes.length === 1 || !face) return drawAll();
    // Poppler reads the word in the font and the axes of its end, by when PDFKit has put back its own.
    const doc = this.inFace(face) as PDFKit.PDFDocument & {
      readonly _font: { readonly id: string };
    };
    const upsideDown = [1, 0, 0, -1, 0, doc.page.height] as const;
    doc.save().transform(...upsideDown);
    doc.addContent(`/${doc._font.id} ${pixelsOf(`${shapes[0].attributes["font-size"]}`)} Tf`);
    doc.markContent("Span", {
      actual: letters.map(({ text }) => text).join(""),
    });
    doc.save().transform(...upsideDown);
    drawAll();
    doc.restore().endMarkedContent().restore();
  }

  /** PDFKit opens the font afresh: one that has been subset before no longer knows the letters of all its glyphs. */
  private inFace({ name, bytes, inCollection }: Face): PDFKit.PDFDocument {
    return this.doc.registerFont(name, bytes as Buffer, inCollection).font(name);
  }

  private text(text: string, pen: Pen): void {
    const { doc } = this;
    const [size, y] = [pixelsOf(`${pen["font-size"]}`), Number(pen.y)];
    let x = Number(pen.x);
    if (isMusic(text, `${pen["font-family"]}`)) return this.music(text, x, y, size);
    const oblique = pen["font-style"] === "italic" && SLANT_DEGREES;
    for (const { text: letters, face, width } of this.type.runsOf(text)) {
      if (face) {
        this.inFace(face).fontSize(size);
        doc.text(letters, x, y, {
          baseline: "alphabetic",
          lineBreak: false,
          oblique,
          features: { ...FEATURES } as never,
        });
      } else {
        const side = EMPTY_BOX.size * size;
        doc
          .lineWidth(EMPTY_BOX.line * size)
          .rect(x + EMPTY_BOX.inset * size, y - side, side, side)
          .stroke();
      }
      x += width * size;
    }
  }

  /** Each glyph is stored once, as a form. */
  private music(text: string, left: number, y: number, size: number): void {
    const { doc } = this;
    const { font } = this.type.music;
    const scale = size / font.unitsPerEm;
    let x = left;
    for (const glyph of font.glyphsForString(text)) {
      doc.page.xobjects[`G${glyph.id}`] = entry(this.glyphs, glyph.id, () => {
        const reach = GLYPH_REACH * font.unitsPerEm;
        const form = doc.ref({
          Type: "XObject",
          Subtype: "Form",
          BBox: [-reach, -reach, reach, reach],
        });
        const operators = {
          moveTo: "m",
          lineTo: "l",
          bezierCurveTo: "c",
          quadraticCurveTo: "v",
          closePath: "h",
        };
        const outline = glyph.path.commands.map(({ command, args }) => [...args, operators[command]].join(" "));
        form.end(`${outline.join("\n")}\nf`);
        return form;
      });
      doc.save().transform(scale, 0, 0, -scale, x, y).addContent(`/G${glyph.id} Do`).restore();
      x += glyph.advanceWidth * scale;
    }
  }
}

export function pdfOf(
  { width, height, sheets }: Pages,
  type: Typefaces,
  { title, composer }: Score,
): Promise<Uint8Array> {
  const info = {
    Creator: "Partsong",
    ...(title && { Title: title }),
    ...(composer && { Author: composer }),
  };
  // Without a font of its own, PDFKit would look for Helvetica.
  const doc = new PDFDocument({
    autoFirstPage: false,
    font: "",
    info,
    displayTitle: !!title,
    pdfVersion: "1.5",
  });
  return new Promise((resolve, reject) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    doc.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
    doc.on("end", () => resolve(new Blob(chunks).arrayBuffer().then((whole) => new Uint8Array(whole))));
    const plate = new Plate(doc, type);
    for (const sheet of sheets) {
      doc.addPage({ size: [width, height], margin: 0 });
      plate.draw(sheet, {});
    }
    doc.end();
  });
}
