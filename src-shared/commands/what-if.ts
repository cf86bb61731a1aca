export const whatIfCommands = {};

export type WhatIfEvents = Record<never, never>;
