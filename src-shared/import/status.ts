import { wordsOf } from './column-titles.ts';

export type Progress = 'open' | 'running' | 'done' | 'cancelled';

/** In order of precedence, since SAP lists all that apply: "FREI RÜCK". */
const WORDS: [Progress, RegExp][] = [
  ['open', /\b(not|nicht|partially|partly|teil\w*|to do)\b/],
  ['cancelled', /\b(cancell?ed|cancel|void|deleted|storniert|geloscht|lokz|lovm|dlfl|dlt|annule)\b/],
  [
    'done',
    /^c$|\b(done|completed?|closed|finished|shipped|erledigt|fertig\w*|beendet|abgeschlossen|rue?ck|rue?ckgemeldet|tabg|abgs|cnf|teco|clsd|termine|terminado)\b/,
  ],
  ['running', /^s$|\b(running|started|progress|in process|wip|in arbeit|in bearbeitung|begonnen|gestartet|en cours)\b/],
  [
    'open',
    /^o$|\b(open|active|released|ready|pending|waiting|planned|scheduled|new|confirmed|queued|draft|offen|frei|freigegeben|geplant|erof|truc|rel|crtd|pcnf)\b/,
  ],
];

/** What an ERP's status means for the schedule, if it is a known one. */
export function progressOf(status: string): Progress | undefined {
  const words = wordsOf(status.slice(0, 200)).join(' ');
  return WORDS.find(([, known]) => known.test(words))?.[0];
}
