import type { TimeAxis } from '#shared/gantt/axis.ts';
import type { Layout } from './layout.ts';
import type { Palette } from './palette.ts';

/** What one painting needs, as plain values. The pen counts x from the left of the bars' area, and y as the layout does. */
export interface Frame {
  pen: CanvasRenderingContext2D;
  palette: Palette;
  layout: Layout;
  axis: TimeAxis;
  width: number;
  height: number;
  top: number;
  /** A position of the axis lies at origin + position × scale. */
  origin: number;
  scale: number;
  /** The minutes and the rows in sight. */
  from: number;
  to: number;
  rows: number[];
  /** The wait after a step holds no person and no tool, so their rows leave it out. */
  showsWaits: boolean;
}

/** Held near the canvas, since hatches and dashes cost time even out of sight. */
export const xAt = ({ origin, scale, width }: Frame, position: number): number =>
  Math.max(-200, Math.min(width + 200, Math.round(origin + position * scale)));

export const xOf = (frame: Frame, minute: number): number => xAt(frame, frame.axis.positionOf(minute));

export function fill(
  { pen }: Frame,
  colour: string | CanvasPattern,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}

export function polygon({ pen }: Frame, colour: string, ...points: [number, number][]): void {
  pen.fillStyle = colour;
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.fill();
}

const widths = new Map<string, number>();
document.fonts.addEventListener('loadingdone', () => widths.clear());

/** The first of the labels that fits, if any does. */
export function fitting({ pen }: Frame, labels: string[], room: number): string | undefined {
  if (widths.size > 50_000) widths.clear();
  return labels.find((candidate) => {
    if (!widths.has(candidate)) widths.set(candidate, pen.measureText(candidate).width);
    return widths.get(candidate)! <= room;
  });
}

export function label(frame: Frame, colour: string, labels: string[], x: number, y: number, room: number): void {
  const text = fitting(frame, labels, room);
  if (!text) return;
  frame.pen.fillStyle = colour;
  frame.pen.fillText(text, x, y);
}
