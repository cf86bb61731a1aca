import { scaleLinear } from 'd3-scale';
import { type Content, html, type Html } from '../documents/html.ts';
import { say } from '../language.ts';
import { numberWords } from '../words.ts';
import { spoken } from './phrase.ts';
import { type HistogramSection, type PlaneSection, ROOT, type TreeNode } from './working.ts';

/** Room for the axes' labels. */
const MARGIN = { left: 64, right: 24, top: 12, bottom: 42 };
/** In pixels, with room to spare. A Chinese character is as wide as two letters. */
const widthOf = (text: string): number => 6.4 * text.replace(/\p{sc=Han}/gu, 'xx').length;

const svg = (label: string, width: number, height: number, content: Content): Html =>
  html`<svg role="img" aria-label="${label}" viewBox="0 0 ${width} ${height}" width="${width}">${content}</svg>`;

interface Axis {
  title: string;
  domain: [number, number];
  length: number;
}

type Scale = (value: number) => number;

function chart(label: string, across: Axis, up: Axis, draw: (x: Scale, y: Scale) => Content): Html {
  const [left, right] = [MARGIN.left, MARGIN.left + across.length];
  const [top, bottom] = [MARGIN.top, MARGIN.top + up.length];
  const x = scaleLinear(across.domain, [left, right]);
  const y = scaleLinear(up.domain, [bottom, top]);
  const ticks = (scale: typeof x, length: number): number[] => scale.ticks(length / 55).filter(Number.isInteger);
  return svg(label, right + MARGIN.right, bottom + MARGIN.bottom, [
    ticks(x, across.length).map(
      (tick) =>
        html`<path class="grid" d="M${x(tick)} ${top}V${bottom}" />
          <text x="${x(tick)}" y="${bottom + 12}">${numberWords(tick)}</text>`,
    ),
    ticks(y, up.length).map(
      (tick) =>
        html`<path class="grid" d="M${left} ${y(tick)}H${right}" />
          <text class="before" x="${left - 6}" y="${y(tick)}">${numberWords(tick)}</text>`,
    ),
    html`<rect class="edge" x="${left}" y="${top}" width="${across.length}" height="${up.length}" />
      <text x="${(left + right) / 2}" y="${bottom + 32}">${across.title}</text>
      <text transform="translate(10 ${(top + bottom) / 2}) rotate(-90)">${up.title}</text>`,
    draw(x, y),
  ]);
}

export function planeFigure({ jobs, size, blocks, path }: PlaneSection): Html {
  // One scale for both axes keeps the diagonal at 45°, unless that would leave a sliver.
  const unit = Math.min(620 / (size[0] || 1), 300 / (size[1] || 1));
  const [across, up] = jobs.map((job, axis): Axis => ({
    title: say('Progress of job {job}', { job }),
    domain: [0, size[axis] || 1],
    length: Math.max(140, size[axis] * unit),
  }));
  return chart(say('The two-job plane'), across, up, (x, y) => [
    blocks.map(({ machine, from, to }) => {
      const [width, height] = [x(to[0]) - x(from[0]), y(from[1]) - y(to[1])];
      const fits = height > 12 && width > widthOf(machine);
      return html`<rect class="solid" x="${x(from[0])}" y="${y(to[1])}" width="${width}" height="${height}">
          <title>${machine}</title>
        </rect>
        ${fits && html`<text x="${x(from[0]) + width / 2}" y="${y(to[1]) + height / 2}">${machine}</text>`}`;
    }),
    html`<polyline class="line" points="${path.map((point) => `${x(point[0])},${y(point[1])}`).join(' ')}" />`,
  ]);
}

export function histogramFigure({ from, width, counts, mean, deviation }: HistogramSection): Html {
  const samples = counts.reduce((a, b) => a + b);
  // Makespans are whole numbers, so a bar reaches half a unit to either side.
  const [least, most] = [from - 0.5, from - 0.5 + counts.length * width];
  const normal = (value: number): number =>
    ((samples * width) / (deviation * Math.sqrt(2 * Math.PI))) * Math.exp(-(((value - mean) / deviation) ** 2) / 2);
  const curve = Array.from({ length: deviation > 0 ? 101 : 0 }, (_, step) => least + ((most - least) * step) / 100);
  const tallest = Math.max(...counts, ...curve.map(normal));
  const across: Axis = { title: say('Makespan'), domain: [least, most], length: 620 };
  const up: Axis = { title: say('Samples'), domain: [0, 1.05 * tallest], length: 240 };
  return chart(say('Sampled makespans'), across, up, (x, y) => [
    counts.map((count, bar) => {
      const [start, end] = [bar, bar + 1].map((edge) => x(least + edge * width));
      return html`<rect
        class="solid"
        x="${start}"
        y="${y(count)}"
        width="${end - start}"
        height="${y(0) - y(count)}"
      />`;
    }),
    html`<polyline class="line" points="${curve.map((value) => `${x(value)},${y(normal(value))}`).join(' ')}" />`,
  ]);
}

const TREE = { row: 21, box: 17, gap: 20, rootWidth: 40, mostWidth: 1000, mostRows: 28 };

export function levelsOf(nodes: TreeNode[]): number[] {
  const levels: number[] = [];
  for (const { parent } of nodes) levels.push(parent === ROOT ? 1 : levels[parent] + 1);
  return levels;
}

/** As many of the first nodes as fit a page, from left to right. Gives their number too. */
export function treeFigure(all: TreeNode[]): { figure: Html; drawn: number } {
  const captionOf = ({ label, bound }: TreeNode): string => `${spoken(label)}: ${numberWords(bound, 2)}`;
  const levels = levelsOf(all);
  const widths = [TREE.rootWidth];
  const children = new Map<number, number[]>([[ROOT, []]]);
  const leftOf = (level: number): number => widths.slice(0, level).reduce((sum, width) => sum + width + TREE.gap, 1);
  let [drawn, rows] = [0, 1];
  for (const node of all) {
    const siblings = children.get(node.parent)!;
    const level = levels[drawn];
    const width = Math.max(widths[level] ?? 0, widthOf(captionOf(node)) + 10);
    if (siblings.length && ++rows > TREE.mostRows) break;
    if (leftOf(level) + width > TREE.mostWidth) break;
    widths[level] = width;
    siblings.push(drawn);
    children.set(drawn++, []);
  }

  const shapes: Html[] = [];
  let row = 0;
  /** Draws a node level with the middle of its children, and gives its height. */
  function draw(node: number, level: number): number {
    const below = children.get(node)!.map((child) => draw(child, level + 1));
    const y = below.length ? (below[0] + below.at(-1)!) / 2 : (row++ + 0.5) * TREE.row;
    const [x, width] = [leftOf(level), widths[level]];
    const arcs = below.map((to) => `M${x + width} ${y}h${TREE.gap / 2}V${to}h${TREE.gap / 2}`).join('');
    shapes.push(
      html`<path class="edge" d="${arcs}" />
        <g class="node ${all[node]?.fate ?? 'branched'}">
          <rect x="${x}" y="${y - TREE.box / 2}" width="${width}" height="${TREE.box}" rx="4" />
          <text x="${x + width / 2}" y="${y}">${node === ROOT ? say('All') : captionOf(all[node])}</text>
        </g>`,
    );
    return y;
  }
  draw(ROOT, 0);
  return { figure: svg(say('Search tree'), leftOf(widths.length), row * TREE.row, shapes), drawn };
}
