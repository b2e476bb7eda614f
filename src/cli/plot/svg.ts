// The few SVG elements that the plots are made of.
import { printable } from '../result-parts.js';

export const WIDTH = 800;
export const BLUE = '#1f5fa8';
export const ORANGE = '#d9730d';
export const GRID = '#e4e4e4';
export const RULE = '#999';

type Attributes = Record<string, string | number>;

/** A tenth of a pixel is as much as shows. */
export const pixel = (x: number): number => Math.round(10 * x) / 10;

/** Attributes are our own words and numbers; what came from a file goes through `text`. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? pixel(value) : value}"`,
  );
  return content ? `<${name}${list.join('')}>${content}</${name}>\n` : `<${name}${list.join('')}/>\n`;
}

const escape = (words: string): string => printable(words).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function text(
  words: string,
  x: number,
  y: number,
  anchor: 'start' | 'middle' | 'end',
  more: Attributes = {},
): string {
  return element('text', { x, y, 'text-anchor': anchor, ...more }, escape(words));
}

export function shorten(words: string, most: number): string {
  const characters = [...words];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : words;
}

export function page(title: string, remark: string, height: number, content: string[]): string {
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  const heading = [
    element('title', {}, escape(title)),
    element('rect', { width: WIDTH, height, fill: 'white' }),
    text(shorten(title, 80), 20, 28, 'start', { 'font-size': 16, 'font-weight': 'bold' }),
    text(remark, 20, 47, 'start', { fill: '#666' }),
  ];
  const style = { role: 'img', 'font-family': 'sans-serif', 'font-size': 12, fill: '#222' };
  return element('svg', { ...frame, ...style }, `\n${[...heading, ...content].join('')}`);
}
