// Keeps the matrix in the address, after the #, which a browser never sends to a server.

export const MOST_CHARACTERS = 4000;

/** `{ example?, matrix?, find? }`, or nothing if the address names no matrix. */
export function readLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return fields.has('matrix') || fields.has('example') ? Object.fromEntries(fields) : undefined;
}

/** The address of an example or of a matrix's text, or nothing if the text is too long or there is none. */
export function linkTo({ example, matrix, find }) {
  if (!example && !(matrix?.length <= MOST_CHARACTERS)) return undefined;
  const fields = { ...(example ? { example } : { matrix }), ...(find !== 'all' && { find }) };
  return new URL(`#${new URLSearchParams(fields)}`, location.href).href;
}

/** Without a link the address is cleared, so that it never names an earlier matrix. */
export const showLink = (link) => history.replaceState(null, '', link ?? location.pathname + location.search);
