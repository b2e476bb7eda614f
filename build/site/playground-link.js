// A TypeDoc plugin. TypeDoc writes its navigation links as they are given, so this makes the playground's relative to
// each page, and the site works under any path.
import { PageEvent } from 'typedoc';
import { PLAYGROUND } from './contents.js';

export function load({ renderer }) {
  renderer.on(PageEvent.END, (page) => {
    const up = '../'.repeat(page.url.split('/').length - 1);
    page.contents = page.contents.replaceAll(`href="${PLAYGROUND}"`, `href="${up}${PLAYGROUND}"`);
  });
}
