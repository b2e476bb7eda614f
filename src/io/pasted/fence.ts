// Markdown's fenced blocks. The prose around them is passed over.
import type { TextFormat, Variable } from '../format.js';

const FENCE = /^ {0,8}(```|~~~)[`~]*[\w+ -]*$/m;
/** A matrix between backticks on one line. */
const INLINE = /^\s*`{1,3}[^`\n]+`{1,3}\s*$/;

export const fence: TextFormat = {
  // A row of tildes alone may underline a title.
  recognises: (head) => INLINE.test(head) || /^ {0,8}```[`\w+ -]*$/m.test(head) || /^\s*~~~[\w+ -]*\n/.test(head),
  readText(text) {
    if (INLINE.test(text.head)) return text.excerpt(1, Infinity, (line) => line.text.replace(/^\s*`+|`{1,3}\s*$/g, ''));
    const blocks: Variable[] = [];
    let [first, hasDigits] = [0, false];
    function close(from: number, last: number): void {
      if (hasDigits) blocks.push({ name: String(blocks.length + 1), read: () => text.excerpt(from, last) });
    }
    for (const { number, text: line } of text.lines()) {
      if (!FENCE.test(line)) hasDigits ||= /\d/.test(line);
      else {
        if (first) close(first, number - 1);
        [first, hasDigits] = [first ? 0 : number + 1, false];
      }
    }
    if (first) close(first, Infinity);
    return blocks;
  },
};
