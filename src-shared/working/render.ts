import type { Paper } from '../documents/choices.ts';
import { type Content, html, type Html } from '../documents/html.ts';
import { pageHtml } from '../documents/page.ts';
import { type Message, say, sayIfKnown } from '../language.ts';
import type { Problem } from '../problem/problem.ts';
import type { Schedule } from '../problem/schedule.ts';
import { numberWords } from '../words.ts';
import { isPlain, scheduleAlgebra } from './algebra.ts';
import { histogramFigure, levelsOf, planeFigure, treeFigure } from './figures.ts';
import { inTurn, phrase, spoken, verbatim, type Words } from './phrase.ts';
import { type Fate, type Section, table, type TableSection, type TreeSection, type Working } from './working.ts';

/** The window sets these variables by its theme; paper takes the fallbacks. */
export const WORKING_STYLE = `
  .working {
    --ink: var(--text, #000); --faint: var(--muted, #444); --rule: var(--border, #ccc);
    --strong: var(--accent, #1c5fb8); --soft: var(--accent-soft, #e4eefb);
    h2 { margin: 18px 0 4px; }
    p { margin: 0 0 6px; max-width: 120ch; }
    .note { color: var(--faint); break-after: avoid; }
    table { width: auto; min-width: 40%; margin-bottom: 6px; border-collapse: collapse; font-variant-numeric: tabular-nums; }
    th, td { padding: 3px 8px; border-bottom: 1px solid var(--rule); text-align: left; }
    .wide :is(th, td) { padding: 2px 6px; border-right: 1px solid var(--rule); font-size: 0.9em; }
    .number { text-align: right; }
    .marked { background: var(--soft); font-weight: 600; }
    svg { display: block; max-width: 100%; margin: 6px 0; font-size: 11px; break-inside: avoid; }
    text { fill: var(--ink); text-anchor: middle; dominant-baseline: central; }
    text.before { text-anchor: end; }
    .grid { stroke: var(--rule); stroke-width: 0.5; }
    .edge, .node rect { fill: none; stroke: var(--faint); stroke-width: 0.8; }
    .solid, .branched rect { fill: var(--soft); stroke: var(--faint); stroke-width: 0.8; }
    .line { fill: none; stroke: var(--strong); stroke-width: 3; stroke-linejoin: round; }
    :is(.pruned, .dominated) rect { stroke-dasharray: 3 2; }
    :is(.pruned, .dominated) text { fill: var(--faint); }
    .complete rect { stroke: var(--strong); stroke-width: 2; }
    .complete text { font-weight: 600; }
  }`;

const FATES: Record<Fate, Message> = {
  branched: 'branched',
  pruned: 'pruned by its bound',
  dominated: 'dominated',
  complete: 'a whole schedule',
  open: 'not explored',
};

const note = (words: Words | undefined): Content => words && html`<p class="note">${spoken(words)}</p>`;
const more = (count: number, message: Message): Content => count > 0 && note(say(message, { count }));

function tableContent({ title, columns, rows, marked = [], omitted, ...section }: TableSection): Content {
  if (rows.length === 0) return [];
  const kinds = columns.map((_, column) =>
    rows.some((row) => typeof row[column] === 'number' || /^\d+\*$/.test(String(row[column]))) ? 'number' : '',
  );
  const cells = (row: TableSection['rows'][number]): Content =>
    row.map(
      (cell, column) =>
        html`<td class="${kinds[column]}">${typeof cell === 'number' ? numberWords(cell, 3) : spoken(cell)}</td>`,
    );
  return html`<h2>${spoken(title)}</h2>
    ${note(section.note)}
    <table class="${columns.length > 12 && 'wide'}">
      <thead>
        <tr>
          ${columns.map((column, index) => html`<th class="${kinds[index]}">${spoken(column)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row, index) =>
            html`<tr class="${marked.includes(index) && 'marked'}">
              ${cells(row)}
            </tr>`,
        )}
      </tbody>
    </table>
    ${more(omitted, 'Not shown: {count, plural, one {# more row} other {# more rows}}.')}`;
}

function treeContent({ nodes, columns, omitted, ...section }: TreeSection): Content {
  if (nodes.length === 0) return [];
  const { figure, drawn } = treeFigure(nodes);
  const levels = levelsOf(nodes);
  const rows = nodes.map(({ parent, label, figures, bound, fate }, index) => [
    index + 1,
    parent + 1 || '',
    levels[index],
    label,
    ...figures.slice(0, columns.length),
    bound,
    say(FATES[fate]),
  ]);
  const total = nodes.length + omitted;
  const marked = [...nodes.keys()].filter((index) => nodes[index].fate === 'complete');
  const own = columns.map((column) => verbatim(spoken(column)));
  const key = 'Each box ends with its bound. Shaded: branched. Dashed: pruned or dominated. Bold: a whole schedule.';
  return [
    html`<h2>${say('Search tree')}</h2>`,
    note(section.note),
    figure,
    note(inTurn(key, drawn < total && phrase('Drawn: the first {drawn} of {total, number} nodes.', { drawn, total }))),
    tableContent(table('Nodes', ['No.', 'Under', 'Level', 'Node', ...own, 'Bound', 'Fate'], rows, { marked, total })),
  ];
}

function sectionContent(section: Section): Content {
  switch (section.kind) {
    case 'text':
      return html`<p>${spoken(section.text)}</p>`;
    case 'table':
      return tableContent(section);
    case 'tree':
      return treeContent(section);
    case 'plane':
      return [
        html`<h2>${say('The two-job plane')}</h2>`,
        note(say('In a block both jobs would need that machine. On a diagonal both move; on a straight one waits.')),
        planeFigure(section),
        more(section.omitted, 'Not shown: {count, plural, one {# more block} other {# more blocks}}.'),
      ];
    case 'histogram': {
      const fit = { mean: numberWords(section.mean), deviation: numberWords(section.deviation) };
      return [
        html`<h2>${say('Sampled makespans')}</h2>`,
        note(
          say(
            'The curve is the normal distribution with the same mean {mean} and standard deviation {deviation}. Heller (1960) found that random schedules approach it as jobs are added.',
            fit,
          ),
        ),
        histogramFigure(section),
      ];
    }
  }
}

export const workingHtml = ({ sections }: Working): Html =>
  html`<div class="working">${sections.map(sectionContent)}</div>`;

/** All that can be shown of a schedule: its method's working, and its algebra if it is plain. */
export function workingsOf(problem: Problem, schedule: Schedule, working: Working | undefined): Working[] {
  const algebra = isPlain(problem) && { title: 'Schedule algebra', sections: scheduleAlgebra(problem, schedule) };
  return [...(working ? [working] : []), ...(algebra ? [algebra] : [])];
}

export function workingPage(workings: Working[], footer: string, paper?: Paper): string {
  const style = `${WORKING_STYLE} .working + h1 { break-before: page; }`;
  const body = workings.map((working) => [html`<h1>${sayIfKnown(working.title)}</h1>`, workingHtml(working)]);
  const title = say('Working: {method}', { method: sayIfKnown(workings[0].title) });
  return pageHtml({ title, footer, paper, landscape: true, style }, body);
}
