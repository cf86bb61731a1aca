export const dailyCommands = {};

export type DailyEvents = Record<never, never>;
