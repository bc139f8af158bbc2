import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/** The manifest and the service worker that make the app installable, and keep all of it for use offline. */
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
        { src: "icon-maskable.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
      ],
    },
    workbox: {
      globPatterns: ["**/*"],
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
