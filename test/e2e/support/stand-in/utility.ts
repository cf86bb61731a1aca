// Runs the entry named in the first argument as a utility process has it: with a parent port, and no `process.send`.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

const send = process.send!.bind(process);
const members: Pick<Electron.ParentPort, 'postMessage'> = { postMessage: (message) => send(message) };
const parentPort = Object.assign(new EventEmitter(), members);
const [entry] = process.argv.splice(2);
Object.assign(process, { parentPort, type: 'utility', send: undefined });
process.on('disconnect', () => process.exit());

await import(pathToFileURL(entry).href);
// Messages wait until there is a listener, on both kinds of channel.
process.on('message', (data) => parentPort.emit('message', { data, ports: [] } satisfies Electron.MessageEvent));
