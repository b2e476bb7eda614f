import type { Axis } from './axes.js';
import { GRID, RULE, element, text } from './svg.js';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A box with two axes. */
export class Chart {
  constructor(
    readonly box: Box,
    private readonly across: Axis,
    private readonly up: Axis,
  ) {}

  x(value: number): number {
    return this.box.left + this.box.width * this.across.share(value);
  }

  y(value: number): number {
    return this.box.top + this.box.height * (1 - this.up.share(value));
  }

  /** The grid, with a darker line at zero, the labels of the ticks, and the border. */
  frame(): string {
    const { left, top, width, height } = this.box;
    const columns = this.across.ticks.map(({ value, label }) => {
      const x = this.x(value);
      return (
        element('line', { x1: x, x2: x, y1: top, y2: top + height, stroke: value ? GRID : RULE }) +
        text(label, x, top + height + 16, 'middle')
      );
    });
    const rows = this.up.ticks.map(({ value, label }) => {
      const y = this.y(value);
      return (
        element('line', { x1: left, x2: left + width, y1: y, y2: y, stroke: value ? GRID : RULE }) +
        text(label, left - 6, y + 4, 'end')
      );
    });
    return [...columns, ...rows, element('rect', { x: left, y: top, width, height, fill: 'none', stroke: RULE })].join(
      '',
    );
  }
}
