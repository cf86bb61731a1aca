import type { Bridge, EventMessage, Reply } from '#shared/commands.ts';

/** The browser host's bridge. Its addresses are relative to the page's base, which holds the token. */
export function httpBridge(onConnection: (isUp: boolean) => void): Bridge {
  const events = new EventSource('events');
  const connected = Promise.withResolvers<void>();
  events.addEventListener('open', () => {
    connected.resolve();
    onConnection(true);
  });
  events.addEventListener('error', () => onConnection(false));
  return {
    async call(name, input) {
      await connected.promise;
      const response = await fetch(`commands/${name}`, { method: 'POST', body: JSON.stringify(input) }).catch(() => {
        throw new Error('Shopwright is no longer running, so that was not done. Start it again.');
      });
      if (!response.ok) throw new Error(await response.text());
      return (await response.json()) as Reply;
    },
    listen: (listener) => events.addEventListener('message', ({ data }) => listener(JSON.parse(data) as EventMessage)),
  };
}
