/** Starts the fragment of a link, for the editor and for the singer's view alike. */
export const PREFIX = "#piece=";
/** The singer's view, beside the app's own page. */
export const SINGERS_PAGE = "sing.html";
export const SINGERS_WORKER = "sing-sw.js";

export function holdsPiece(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** Who can open a link to an address. */
export type Reach = "this computer" | "this network" | "anyone";

/** The first two numbers of an IPv4 address tell. */
function reachOfNumbers(a: number, b: number): Reach {
  if (a === 127 || a === 0) return "this computer";
  const isPrivate = a === 10 || (a === 172 && b >= 16 && b < 32) || (a === 192 && b === 168);
  const isLinkLocal = a === 169 && b === 254;
  const isShared = a === 100 && b >= 64 && b < 128;
  return isPrivate || isLinkLocal || isShared ? "this network" : "anyone";
}

function reachOfIpv6(host: string): Reach {
  if (host === "::1" || host === "::") return "this computer";
  const mapped = /^::ffff:(\w+):\w+$/.exec(host);
  if (mapped) return reachOfNumbers(parseInt(mapped[1], 16) >> 8, parseInt(mapped[1], 16) & 0xff);
  return /^f([cd]\w\w|e[89a-f]\w):/.test(host) ? "this network" : "anyone";
}

/** Judged from the text of the address alone. */
export function reachOf(address: string): Reach {
  if (!/^https?:/i.test(address)) return "this computer";
  // URL writes every form of a numeric address in one way.
  const host = new URL(address).hostname.replace(/\.$/, "");
  if (host.startsWith("[")) return reachOfIpv6(host.slice(1, -1));
  const numbers = /^(\d+)\.(\d+)\.\d+\.\d+$/.exec(host);
  if (numbers) return reachOfNumbers(Number(numbers[1]), Number(numbers[2]));
  if (/(^|\.)localhost(\.localdomain)?$/.test(host)) return "this computer";
  const isLocalName = /^[^.]*$|\.(local|localdomain|lan|home|home\.arpa|internal|intranet|corp|test)$/.test(host);
  return isLocalName ? "this network" : "anyone";
}

export function othersCanReach(address: string): boolean {
  return reachOf(address) === "anyone";
}

/** A page beside the app's own. A password or a query in the app's address is not passed on. */
export function pageAt(address: string, page: string): string {
  const app = new URL(address);
  // "https://example.org/partsong" names a folder.
  if (!/(\/|\.html?)$/.test(app.pathname)) app.pathname += "/";
  app.username = app.password = "";
  return new URL(page, app).href;
}
