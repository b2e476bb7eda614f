// A TypeDoc plugin. TypeDoc leaves code out of a heading's anchor and GitHub keeps it, so this turns it into plain text,
// and one link works in both.
import { Converter } from 'typedoc';

export function load({ converter }) {
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
    let line = '';
    page.content = page.content.map((part) => {
      const isInHeading = /^#+ /.test(line);
      line = (line + part.text).split('\n').at(-1);
      return part.kind === 'code' && isInHeading ? { kind: 'text', text: part.text.replaceAll('`', '') } : part;
    });
  });
}
