import '@fontsource-variable/inter/wght.css';
import { mount } from 'svelte';
import './app/no-eval.ts';
import App from './shell/App.svelte';
import './ui/theme.css';
import './ui/controls.css';

mount(App, { target: document.body });
