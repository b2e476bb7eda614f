// A TypeDoc plugin. It names a page by its heading and an entry by its import, where TypeDoc would use their paths.
import { Converter, ReflectionKind } from 'typedoc';
import { ENTRIES } from './contents.js';

export function load({ converter }) {
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
    const text = page.content.map((part) => part.text).join('');
    page.name = /^# (.+)/.exec(text)[1].replaceAll('`', '');
  });
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const { fileName } = context.getSymbolFromReflection(reflection).declarations[0];
    reflection.name = Object.keys(ENTRIES).find((name) => fileName.endsWith(ENTRIES[name]));
  });
}
