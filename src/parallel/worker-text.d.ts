// The build bundles worker/main.ts for each backend, and offers the script as a string.
declare module '#worker/*' {
  const script: string;
  export default script;
}
