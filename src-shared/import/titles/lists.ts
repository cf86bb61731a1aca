// The words of lists: machines, people, materials and the like. They are matched against a title's words.
import { PLACES } from '../fields.ts';
import type { Role } from '../recipe/recipe.ts';
import type { Meaning } from './words.ts';

/** What a list is called. */
export const ALIASES: Partial<Record<Role, RegExp>> = {
  exceptions:
    /^(public|bank|company|plant)?(holidays?|feiertage|feriados|festivos|joursferies)(andovertime|list|calendar|master)?$/,
  machines:
    /^(machines?|workcent(er|re)s?|resources?|workstations?|maschinen|arbeitsplatze|maquinas|macchine|maszyny)(master|list|info)?$/,
  calendars: /^(calendars?|shifts|kalender|schichten|breaks|pausen|weeklyoffs?|daysoff)$/,
  downtime: /^(downtimes?|maintenance|breakdowns|wartung)$/,
  people: /^(people|operators|employees|staff|workers|roster|crew|mitarbeiter)$|skill/,
  absences: /absence|^(leave|vacations?|timeoff|urlaub|abwesenheiten)$/,
  tools: /^(tools|tooling|toollist|fixtures|dies|molds|moulds|werkzeuge)$/,
};

export const COMPONENT =
  /^(?!.*(qty|qtd|quantity|line|desc|type|cost|unit|status))(.* )?(component|comp|child|material|mtl|matl|ingredient|input|required item|komponente|componente|composant|子件|子项|原料)( |$)/;
export const PARENT = /^(parent|assembly|finished|fg|father|oberteil|baugruppe|父件|父项|母件)/;
export const PER_PIECE =
  /(qty|quantity|menge|usage|amount) (per|pro|je)|per (unit|piece|assembly|parent)|^usage( |$)|用量/;
export const ON_HAND =
  /on ?hand|in stock|^(qoh|stock|inventory|available|balance)( qty| quantity| level)?$|(current|available|free) (stock|qty)|(stock|inventory) (qty|quantity)|bestand|existencia|estoque|giacenza|库存|在庫|재고/;
const ARRIVAL = /receipt|arriv|eta|expected|promise|deliver|eingang|到货|入荷/;
const FROM = /(^| )(from|prev|previous|before|old|von|de)( |$)|前/;
const TO = /(^| )(to|next|after|new|nach|a|para)( |$)|后|後/;

/** The meanings, or the words, by which other files name the columns of a list, the likeliest first. */
export const MEANINGS: Partial<Record<Role, Record<string, (Meaning | RegExp)[]>>> = {
  bill: {
    item: [COMPONENT],
    part: [PARENT],
    job: ['job'],
    seq: ['step'],
    'base-quantity': ['base-quantity'],
    perPiece: [PER_PIECE],
    issued: [/issued|consumed|withdrawn/],
    quantity: [/^(fixed|total)/, 'quantity'],
  },
  stock: {
    id: ['part', COMPONENT, 'name'],
    onHand: [ON_HAND, 'quantity'],
    description: ['part-description', 'description'],
    unit: [/^(uom|unit|unit of measure|einheit)$/],
    leadTime: [/lead/],
    'on-order': [/on order|incoming|inbound/],
    at: [ARRIVAL],
  },
  purchases: {
    item: ['part', COMPONENT],
    received: [/(received|delivered)( qty| quantity)?$/],
    quantity: [/^(open|outstanding|remaining|balance)/, 'quantity'],
    at: [ARRIVAL, 'due', 'back', /date/],
    id: [/^(po|purchase order)( no| number| id| num)?$/, 'job'],
    status: ['status'],
  },
  changeovers: {
    from: [FROM],
    to: [TO],
    minutes: ['setup', 'run', /time|min|耗时|时间/],
    on: ['work-center', 'machine'],
  },
  machines: {
    id: ['machine', 'name', 'work-center'],
    workCenter: ['work-center'],
    calendar: ['calendar'],
    efficiency: ['efficiency'],
    rate: ['rate'],
    'run-per-piece': ['run-per-piece'],
    setup: ['setup'],
    'machine-count': ['machine-count', 'count', 'quantity', /(^| )(num|maximum|units)$|(station|machine)s? capacity/],
    attendSetup: ['attend-setup'],
    attendRun: ['attend-run'],
    capacity: ['capacity', 'size'],
    department: ['department'],
    skill: [/^(required )?(skill|qualification)( (required|needed))?$/],
    // A bare "Crew" may be all the people of a work center.
    crew: [/^(operators|workers|people|persons) (required|needed|per machine)$|^crew size$/],
  },
  downtime: { machine: ['machine', 'work-center'], from: ['from'], to: ['to'] },
  calendars: {
    'break-from': [/(break|lunch|pause).*(start|from|begin|von)/],
    'break-to': [/(break|lunch|pause).*(end|to|until|bis)/],
    id: ['calendar', 'name'],
    days: ['days'],
    from: ['from'],
    to: ['to'],
  },
  exceptions: { from: [/date|datum|fecha|data|day/, 'from'], to: ['to'], name: [/name|desc|reason|holiday/] },
  people: {
    id: ['person', 'name'],
    calendar: ['calendar'],
    sets: ['sets', 'setup'],
    runs: [...PLACES, 'runs'],
    days: ['days'],
    from: ['from'],
    to: ['to'],
  },
  absences: { operator: ['person', 'name'], from: ['from'], to: ['to'] },
  tools: { id: ['tools', 'name'], count: ['count', 'quantity'] },
};

/** What a table of materials or changeovers is called, in the order in which they are tried. */
export const NAMED: [Role, RegExp][] = [
  ['changeovers', /change|transition|setup ?(matrix|times)|rustmatrix|wechsel|切换|换型/],
  ['bill', /^(?!.*head).*((^| )(bom|bill)|materials?( |$)|component|stuckliste|recipe|用料)/],
  ['purchases', /purchas|receipt|^(open )?pos?( |$)|on order|bestell|compra|采购/],
  ['stock', /stock|inventor|on ?hand|buffer|bestand|lager|库存|在庫/],
];
