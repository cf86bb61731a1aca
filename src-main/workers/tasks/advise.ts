import { type Brief, Workshop } from '#main/advisor/workshop.ts';
import type { Channel } from '../worker.ts';

/** Calls are answered one by one, in the order in which they came. */
export type Exchange = { name: keyof Workshop; asked: unknown } | { answer: unknown };

/** One of the advisor's lanes. It works until its process is ended, or a call fails. */
export default function adviseLane(brief: Brief, channel: Channel<Exchange>): Promise<void> {
  const workshop = new Workshop(brief);
  let queue = Promise.resolve();
  return new Promise((_, reject) => {
    channel.onMessage((call) => {
      if (!('name' in call)) return;
      queue = queue
        .then(async () => channel.send({ answer: await workshop[call.name](call.asked as never) }))
        .catch(reject);
    });
  });
}
