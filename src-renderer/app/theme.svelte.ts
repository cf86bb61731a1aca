import { MediaQuery } from 'svelte/reactivity';
import { app } from './app.svelte.ts';

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

/** The planner's choice, else the system's. The root element carries it as `data-theme`. */
export const currentTheme = (): 'light' | 'dark' => app.preference('theme', prefersDark.current ? 'dark' : 'light');
