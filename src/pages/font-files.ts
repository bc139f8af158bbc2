import { InputError } from "../theory/input-error.ts";

// The command and the library carry each font within a module, and the app fetches it from its own host.

const FILES = import.meta.env.SSR
  ? {
      Bravura: () => import("@vexflow-fonts/bravura/bravura.otf?inline"),
      Academico: () => import("@vexflow-fonts/academico/academico.otf?inline"),
      "Noto Serif": () => import("@expo-google-fonts/noto-serif/400Regular/NotoSerif_400Regular.ttf?inline"),
    }
  : {
      Bravura: () => import("@vexflow-fonts/bravura/bravura.otf?url"),
      Academico: () => import("@vexflow-fonts/academico/academico.otf?url"),
      "Noto Serif": () => import("@expo-google-fonts/noto-serif/400Regular/NotoSerif_400Regular.ttf?url"),
    };

export type FontName = keyof typeof FILES;

export async function fontFile(name: FontName): Promise<Uint8Array> {
  const { default: address } = await FILES[name]();
  if (import.meta.env.SSR) return Buffer.from(address.slice(address.indexOf(",") + 1), "base64");
  const response = await fetch(address).catch(() => null);
  if (!response?.ok) throw new InputError(`The font ${name} is loaded at first use, which needs a connection.`);
  return new Uint8Array(await response.arrayBuffer());
}
