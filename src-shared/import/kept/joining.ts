// Which of the plan's kept tables are read with today's files, and which tables it keeps afterwards.
import type { Edit } from '../../plan/edit.ts';
import { fileSideOf } from '../../plan/file-side.ts';
import type { Plan } from '../../plan/plan.ts';
import { PASTED } from '../choices.ts';
import { has, holdsSteps, holdsTimes, isSpare, type MappedTable } from '../mapped-column.ts';
import { isOwnFile } from '../own-files.ts';
import { areOrders } from '../propose/orders.ts';
import { isComplete } from '../propose/route.ts';
import { Report } from '../report.ts';
import type { Incoming, Kept, Source, SourceTable } from '../source.ts';
import { KEPT_NOTE, proposalFor, type Target, type Understood } from '../understand.ts';
import { isProgressReport } from '../work/progress-report.ts';
import { keepTables, type KeptTable, keptTables, replacedBy, sameness, titlesOf } from './tables.ts';

export interface Joining {
  /** Today's tables, then the kept ones that are read with them. */
  source: Source;
  /** The kept tables that stay as they are. */
  resting: KeptTable[];
  /** By the name of today's table. */
  replaced: Map<string, KeptTable>;
  /** Today's are only newer copies of tables that the orders need, so the recipe's links to those must stand. */
  isRenewal?: boolean;
}

/** The kinds of kept table that today's are read with. No answer changes that, but the word that a table holds orders. */
function wantedBy(
  today: Source,
  replaced: KeptTable[],
  kept: KeptTable[],
  target: Target,
  { choices }: Report,
): (table: KeptTable) => boolean {
  const glance = new Report({ sheet: choices.sheet && '*', headerRow: choices.headerRow, keepForLater: true });
  const { all, routes } = proposalFor(today, target, glance);
  const isSaid = ({ name }: MappedTable): boolean =>
    !!choices.recipe?.tables.some((said) => said.name === name && said.role === 'orders');
  const orders = all.filter((table) => isSaid(table) || areOrders(table));
  if (orders.length && orders.every(isProgressReport)) return () => false;
  const isRenewed = replaced.some((old) => old.kept === 'stored');
  if (orders.length === 0) {
    const mayLink = all.some(
      ({ sheet, isHidden }) => !isHidden && /^(undefined|machines|changeovers|uses)$/.test(String(sheet)),
    );
    if (kept.some((table) => table.kept === 'orders')) return () => mayLink;
    const isOpen = mayLink && !routes.some((route) => isComplete(route) && has(route[0].table, 'job'));
    return ({ kept }) =>
      kept === 'stored'
        ? isRenewed
        : kept === 'waiting' && isOpen && all.some(({ sheet }) => !sheet || sheet === 'uses');
  }
  const isWhole = routes.some((route) => orders.includes(route[0].table) && isComplete(route));
  const isBare = !isWhole && !orders.some((table) => holdsSteps(table) || holdsTimes(table));
  return ({ kept, neededBy }) =>
    kept === 'needed'
      ? isBare || orders.some((table) => sameness('', neededBy!, table))
      : kept === 'stored'
        ? isRenewed
        : kept === 'changeovers' || (kept !== 'orders' && !isWhole);
}

export function withKeptTables(source: Source, plan: Plan, target: Target, report: Report): Joining {
  const kept = keptTables(plan);
  if (kept.length === 0 || source.shop || isOwnFile(source.tables))
    return { source, resting: kept, replaced: new Map() };
  // Links need names, which a text file's table has not while it is alone.
  const tables = source.tables.map((table) => (table.name ? table : { ...table, name: source.name }));
  const { recipe } = report.choices;
  const renamed = recipe?.tables.map((said) => (said.name ? said : { ...said, name: source.name }));
  report.choices = { ...report.choices, recipe: renamed && { tables: renamed } };
  // Pasted rows are a few more, not the whole table.
  const replaced = replacedBy(source.name === PASTED ? [] : tables, kept);
  const others = kept.filter((table) => ![...replaced.values()].includes(table));
  const joined = others.length
    ? others.filter(wantedBy({ ...source, tables }, [...replaced.values()], others, target, report))
    : [];
  const resting = others.filter((table) => !joined.includes(table));
  // A newer copy of what the orders need waits for the next of them.
  const isRenewal = replaced.size === tables.length && [...replaced.values()].every((old) => old.kept === 'needed');
  if (isRenewal) report.assume({ keepForLater: true });

  for (const [name, { kept }] of replaced)
    if (kept === 'needed') report.routine('These take the place of the tables that the plan had kept', name);
  const named = joined.map((table) =>
    tables.some(({ name }) => name === table.name) ? { ...table, name: `${table.name} (earlier)` } : table,
  );
  return { source: { ...source, tables: [...tables, ...named] }, resting, replaced, isRenewal };
}

/** The orders of an earlier day are read again only for the jobs that still have no steps, and say nothing of any other. */
function onlyForBareJobs(incoming: Incoming, plan: Plan): void {
  const bare = new Set(plan.rows('jobs').map(({ cells }) => String(cells.id)));
  const all = [...bare, ...Object.values(fileSideOf(plan).rows.jobs ?? {}).map(({ id }) => String(id))];
  for (const { cells } of plan.rows('routings')) bare.delete(String(cells.job));
  // An order's lines and made parts are named after it.
  const isBare = (id: string): boolean =>
    bare.has(id) || (id.includes('/') && !all.includes(id) && isBare(id.slice(0, id.lastIndexOf('/'))));
  for (const sheet of ['jobs', 'routings', 'uses'] as const)
    incoming.sheets[sheet] &&= incoming.sheets[sheet].filter(({ id, job = id }) => isBare(String(job)));
  for (const id of all) if (!bare.has(id)) incoming.damaged.add(id);
}

/** Leaves of what the kept tables say only that which today's files have made news. */
export function settleKept({ tables, incoming }: Understood, plan: Plan, report: Report): void {
  const kept = tables.filter((table) => table.kept);
  if (kept.length === 0) return;
  for (const { name } of kept) report.routine('Read with tables that came earlier', name);
  const hasOrders = kept.some(({ role }) => role === 'orders');
  if (kept.some((table) => table.kept === 'orders')) onlyForBareJobs(incoming, plan);
  if (hasOrders) report.choices = { ...report.choices, gone: 'keep' };
  incoming.replacesPartJobs = kept.some((table) => table.kept === 'parts');
  // The schedule goes back to the ERP beside the orders, if the steps' own rows are not in today's files.
  for (const facts of incoming.facts.values()) {
    if (!hasOrders && !kept.some(({ name }) => name === facts.origins[0]?.table)) continue;
    facts.trail ??= facts.origins;
    facts.origins = hasOrders ? [] : facts.trail.slice(0, 1);
  }
}

/** Keeps the tables that the next files may need. `after` is the plan with today's import in it. */
export function keptAfter(
  { source, resting, replaced }: Joining,
  { all, needed, incoming }: Understood,
  planAfter: () => Plan,
  report: Report,
): Edit[] {
  const isFlat =
    all.length === 1 && areOrders(all[0]) && !!incoming.sheets.routings && resting.length + replaced.size === 0;
  if (incoming.isOwn || isFlat) return [];
  const after = planAfter();
  const orders = all.filter((table) => areOrders(table) || (table.role === 'orders' && table.kept === 'orders'));
  const stepped = new Set(after.rows('routings').map(({ cells }) => cells.job));
  const listed = new Set(incoming.sheets.jobs?.map(({ id }) => id));
  const hasBareJobs = after.rows('jobs').some(({ cells: { id } }) => listed.has(id) && !stepped.has(id));
  const isOfParts = all.some((table) => table.role === 'orders' && !orders.includes(table));
  const hasWork =
    after.rows('partRoutings').length > 0 ||
    (stepped.size > 0 && !isOfParts && !resting.some(({ kept }) => kept === 'parts'));
  const lacksMore = orders.length ? hasBareJobs && !incoming.sheets.routings : !hasWork;

  function kindOf(table: MappedTable): Kept | undefined {
    const old = table.kept ?? replaced.get(table.name)?.kept;
    if (table.said.role === 'ignore' || table.isHidden || table.sources) return undefined;
    if (orders.includes(table)) return hasBareJobs && !incoming.sheets.routings ? 'orders' : undefined;
    if (table.role === 'orders') return 'parts';
    if (orders.length === 0 && old === 'needed') return old;
    if (needed.has(table)) return needed.get(table);
    if (table.role === 'changeovers' || old === 'changeovers')
      return lacksMore || !incoming.sheets.changeovers?.length ? 'changeovers' : undefined;
    const isUnused =
      isSpare(table) ||
      (table.role === 'machines' && table.columns.some(({ field, values }) => !field && values.numeric > 0.5));
    return table.isWaiting || (isUnused && lacksMore) ? (old === 'parts' ? old : 'waiting') : undefined;
  }

  const neededBy = orders[0] && titlesOf(orders[0]);
  const kept = all.flatMap((table): KeptTable | [] => {
    const [given, kind] = [
      source.tables.find(({ name }) => name === table.name) as SourceTable & Partial<KeptTable>,
      kindOf(table),
    ];
    const isAlone = source.tables.length === 1;
    if (source.name === PASTED) return given?.kept ? (given as KeptTable) : [];
    if (kind === 'waiting' && !table.kept) report.note(KEPT_NOTE, table.name || source.name);
    const by = kind === 'needed' ? (neededBy ?? replaced.get(table.name)?.neededBy ?? given.neededBy) : undefined;
    return kind && given ? { ...given, name: isAlone ? source.name : table.name, kept: kind, neededBy: by } : [];
  });
  // Today's orders, and what they needed, take the place of the earlier ones.
  const isOutdated = (table: KeptTable): boolean =>
    source.name !== PASTED && kept.some((one) => one.kept === 'orders') && table.kept === 'orders';
  const hasBareLeft = after.rows('jobs').some(({ cells }) => !stepped.has(cells.id));
  return keepTables(
    after,
    [...kept, ...resting.filter((table) => !isOutdated(table) && (table.kept !== 'orders' || hasBareLeft))],
    report,
  );
}
