import { forSingers } from "../../score/for-singers.ts";
import type { Score } from "../../score/score.ts";
import { asCharacters } from "../bytes.ts";
import { SINGERS_PAGE } from "./link-address.ts";
import { writeFragment } from "./link.ts";

/** Gives one of the built app's files, by its path beside the app's page. */
export type AppFiles = (path: string) => Promise<Uint8Array>;

/** What a singer's page holds when it stands alone. */
export interface Carried {
  readonly fragment: string;
  /** In base64, by their paths. */
  readonly sounds: Readonly<Record<string, string>>;
}

/** The build leaves this empty in the page, and names the sounds that it needs. */
const SLOT = /(<script type="application\/json" id="carried" data-sounds="([^"]+)">)(?=<\/script>)/;

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** The singer's view of a piece as one HTML file that needs no network. Apart from the title, users' text is in base64. */
export async function singersFile(score: Score, read: AppFiles): Promise<string> {
  const page = new TextDecoder().decode(await read(SINGERS_PAGE));
  const paths = SLOT.exec(page)?.[2].split(" ");
  if (!paths) throw new Error("The singer's page is not built. Run npm run build.");
  const sounds = await Promise.all(paths.map(async (path) => [path, btoa(asCharacters(await read(path)))]));
  const carried: Carried = { fragment: writeFragment(forSingers(score)), sounds: Object.fromEntries(sounds) };
  return page
    .replace(SLOT, (opening) => opening + JSON.stringify(carried))
    .replace(/(?<=<title>)[^<]*/, (usual) => escaped(score.title) || usual);
}
