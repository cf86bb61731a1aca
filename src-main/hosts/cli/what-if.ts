import type { Command } from 'commander';

export const addWhatIf: (program: Command) => void = () => {};
