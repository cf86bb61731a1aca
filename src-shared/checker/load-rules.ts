import { type Complain, type Entry, roomOf } from './entries.ts';

/** Gives the entries with one for each load: operations that start together on a machine with a capacity. */
export function gatherLoads(entries: Entry[]): Entry[] {
  const leads = new Map<string, Entry>();
  return entries.filter((entry) => {
    if (!entry.machine.capacity || entry.way.work === 0) return true;
    const key = `${entry.start} ${entry.machine.id}`;
    const lead = leads.get(key);
    if (lead) lead.mates.push(entry);
    else leads.set(key, entry);
    return !lead;
  });
}

export function loadsHoldTogether(leads: Entry[], complain: Complain): void {
  for (const lead of leads) {
    if (lead.mates.length === 0) continue;
    const load = `in a load with job ${lead.job.id}`;
    for (const mate of lead.mates) {
      if ((mate.operation.family ?? '') !== (lead.operation.family ?? ''))
        complain(mate, `is ${load} of another family`);
      if (mate.end !== lead.end) complain(mate, `is ${load}, but has another end`);
      const people = ({ staff }: Entry): string =>
        JSON.stringify(staff.map(({ operator, from, to }) => [operator, from, to]));
      if (people(mate) !== people(lead)) complain(mate, `is ${load}, but has other people`);
    }
    const size = lead.mates.reduce((sum, mate) => sum + roomOf(mate), roomOf(lead));
    if (size > lead.machine.capacity! + 1e-9)
      complain(lead, `is in a load of ${size}, too much for ${lead.machine.id}`);
  }
}
