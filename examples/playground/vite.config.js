// The playground is built into the site, beside the manual that it links to.
export default {
  base: './',
  build: { outDir: '../../docs/dist/playground', emptyOutDir: true, chunkSizeWarningLimit: 2000 },
};
