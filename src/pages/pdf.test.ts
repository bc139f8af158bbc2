import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { findProgram } from "../../scripts/browser.js";
import { readFragment } from "../formats/partsong/link.ts";
import { setVerse, verseText } from "../score/lyrics.ts";
import { hymn } from "../testing/hymn.ts";
import { writePdf } from "../write-pages.ts";
import { fontFile } from "./font-files.ts";
import { writePdf as writeWithLink } from "./press.ts";
import { typefacesFor } from "./typefaces.ts";

const cwd = mkdtempSync(join(tmpdir(), "partsong-pdf-"));
afterAll(() => rmSync(cwd, { recursive: true }));

/** What one of poppler's programs makes of a PDF, with no complaint. */
function poppler({ bytes }, program, ...flags) {
  writeFileSync(join(cwd, "a.pdf"), bytes);
  const out = { pdftotext: ["-"], pdftoppm: ["page"] }[program] ?? [];
  const { stdout, stderr } = spawnSync(program, [...flags, "a.pdf", ...out], { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout;
}

const textOf = (pdf) => poppler(pdf, "pdftotext", "-raw").replace(/\s+/g, " ");
const fontsOf = (pdf) =>
  [...poppler(pdf, "pdffonts").matchAll(/^[A-Z]{6}\+(\S+).* yes yes yes /gm)].map(([, name]) => name);

describe.skipIf(!findProgram("pdftotext"))("as poppler reads it", () => {
  test("a PDF has its paper, its title, a subset of its font, no image, and nothing but words as text", async () => {
    const pdf = await writePdf({ ...hymn(), title: "A (b) \\c <d>" }, { paper: "letter" });
    expect(poppler(pdf, "pdfinfo")).toMatch(/Title: +A \(b\) \\c <d>[^]*Pages: +1\n[^]*612 x 792/);
    expect(fontsOf(pdf)).toEqual(["Academico"]);
    expect(poppler(pdf, "pdfimages", "-list").trim().split("\n")).toHaveLength(2);
    expect(textOf(pdf)).toMatch(
      /^A \(b\) \\c <d> Words: W\. C\. Smith.*Music: Welsh 1\. Immortal, invisible, God only wise,/,
    );
    expect(textOf(pdf)).not.toMatch(/[\ue000-\uf8ff]/);
    expect(pdf.bytes.length).toBeLessThan(50_000);
  });

  test.each([
    ["Academico", "Bóg się ro-dzi, moc tru-chle-je, żółć"],
    ["Academico", "Na-ro-dil se Kris-tus Pán, kůň pří-liš ďá-bel"],
    ["NotoSerif-Regular", "Đêm thánh vô cùng, giây phút tưng bừng, Đất với trời se chữ đồng, ngợi vị"],
    ["NotoSerif-Regular", "Κύ-ρι-ε ἐ-λέ-η-σον, τῷ Θε-ῷ"],
    ["NotoSerif-Regular", "Гос-по-ди, по-ми-луй, ї-ґа-нок Ђур-ђев"],
  ])("%s gives back %s", async (font, verse) => {
    const words = verse.replaceAll("-", "");
    // A Mac may write an accent apart from its letter.
    const score = setVerse({ ...hymn([]), title: words }, "soprano", 1, verse.normalize("NFD")).score;
    const pdf = await writePdf(score);
    expect(pdf.notices).toEqual([]);
    expect(fontsOf(pdf)).toEqual([font]);
    expect(textOf(pdf).startsWith(words)).toBe(true);
    for (const word of words.split(" ")) expect(textOf(pdf).slice(words.length)).toContain(word);
  });

  test("a character that no font has is named, and a font can be given", async () => {
    const pdf = await writePdf({ ...hymn([]), title: "주 God 🎵" });
    expect(pdf.notices).toEqual([expect.stringContaining("No font has 주 (U+C8FC), 🎵 (U+1F3B5).")]);
    expect(textOf(pdf)).toContain("God");
    expect(fontsOf(await writePdf(hymn(), { font: await fontFile("Noto Serif") }))).toEqual(["NotoSerif-Regular"]);
    await expect(writePdf(hymn(), { font: new Uint8Array(99) })).rejects.toThrow("TrueType or OpenType");
  });

  function scanned(pdf) {
    poppler(pdf, "pdftoppm", "-r", "150", "-gray", "-singlefile", "-f", `${pdf.pages}`);
    return execFileSync("zbarimg", ["--quiet", "--raw", "--nodbus", "page.pgm"], { cwd, encoding: "utf8" }).trim();
  }

  test.skipIf(!findProgram("zbarimg"))("the QR code on a hymn's one page opens the hymn", async () => {
    const pdf = await writePdf(hymn(), { address: "https://example.org/partsong/", paper: "letter" });
    expect([pdf.pages, pdf.notices]).toEqual([1, []]);
    const link = new URL(scanned(pdf));
    expect(link.origin + link.pathname).toBe("https://example.org/partsong/sing.html");
    expect(verseText(readFragment(link.hash), "soprano", 4)).toBe(verseText(hymn(), "soprano", 4));
  });

  test.skipIf(!findProgram("zbarimg"))("a link of 1,500 characters scans too, beside verses as text", async () => {
    const link = `https://example.org/#${Array.from({ length: 1479 }, (_, i) => ((i * i) % 31).toString(36)).join("")}`;
    const pdf = await writeWithLink(hymn(), { link, versesUnder: 1 });
    expect([pdf.pages, scanned(pdf)]).toEqual([1, link]);
  });
});

const HEBREW_FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

test.skipIf(!existsSync(HEBREW_FONT))("Hebrew does not turn the Latin letters beside it round", async () => {
  const { runsOf } = await typefacesFor(hymn([]), readFileSync(HEBREW_FONT));
  expect(runsOf("שלום עליכם (Shalom) 12").map(({ text }) => text)).toEqual(["שלום עליכם", " (Shalom) 12"]);
});

test("a link that cannot be scanned or reached is reported", async () => {
  const { notices } = await writeWithLink(hymn([]), { link: `https://example.org/#${"x".repeat(3000)}` });
  expect(notices).toEqual([expect.stringContaining("too many for a QR code")]);
  expect((await writePdf(hymn([]), { address: "http://127.0.0.1:4173" })).notices[0]).toContain(
    "only on this computer",
  );
  await expect(writePdf(hymn([]), { address: "example.org" })).rejects.toThrow("not the address of the app");
});
