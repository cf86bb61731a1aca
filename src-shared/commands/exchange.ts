export const exchangeCommands = {};

export type ExchangeEvents = Record<never, never>;
