import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  // The content security policy allows no inlined asset.
  build: { outDir: "../../dist/display", emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 800 },
});
