import { createHost } from '#host';
import { mount } from 'svelte';
import App from './App.svelte';
import { startApp } from './state/app.svelte';
import './styles.css';
import './forced-colours.css';

// Left until text needs them, the fonts would arrive after the first layout, and cause a second.
for (const face of document.fonts) void face.load();

void startApp(createHost()).then(() => mount(App, { target: document.body }));
