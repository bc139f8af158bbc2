import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { SINGERS_PAGE, SINGERS_WORKER } from "../src/formats/partsong/link-address.ts";

/** Not needed to write, harmonize or play, and so stored only at first use. */
const EXTRAS = [
  "{choir,organ,licences}/*",
  "**/lame-*",
  "**/press-*",
  "**/*.{otf,ttf}",
  "**/inter-{cyrillic,greek,vietnamese,latin-ext}*",
];

/** The manifest and the service worker that make the app installable, and keep it for use offline. */
export function offline(): Plugin[] {
  return VitePWA({
    // The app registers the worker itself, once the solver has loaded.
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: "Partsong",
      short_name: "Partsong",
      description: "Sets your melody in harmony for your choir.",
      start_url: ".",
      scope: ".",
      display: "standalone",
      background_color: "#f1efea",
      theme_color: "#fbfaf8",
      icons: [
        { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
        { src: "icon-192.png", sizes: "192x192", type: "image/png" },
        { src: "icon-512.png", sizes: "512x512", type: "image/png" },
        {
          src: "icon-maskable.png",
          sizes: "512x512",
          type: "image/png",
          purpose: "maskable",
        },
      ],
    },
    workbox: {
      globPatterns: ["**/*"],
      globIgnores: ["**/*.gz", SINGERS_PAGE, SINGERS_WORKER, ...EXTRAS],
      runtimeCaching: [
        {
          // The editor makes the singer's file of it. The page itself has a worker of its own.
          urlPattern: RegExp(`/${SINGERS_PAGE}$`),
          handler: "NetworkFirst",
          options: { cacheName: "partsong-singers-page" },
        },
        {
          // Their names stay the same from one version to the next.
          urlPattern: /\/(choir|organ)\/\w+\.mp3$/,
          handler: "StaleWhileRevalidate",
          options: { cacheName: "partsong-sounds" },
        },
        {
          urlPattern: /\/assets\/[^/]+$/,
          handler: "CacheFirst",
          options: {
            cacheName: "partsong-extras",
            expiration: { maxEntries: 40 },
          },
        },
      ],
      maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
      // The first visit is then enough: what that page loads later comes from the store too.
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Other apps may live below this one's path.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  });
}
