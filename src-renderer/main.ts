import { createHost } from '#host';
import { mount } from 'svelte';
import App from './App.svelte';
import { startApp } from './state/app.svelte';
import './styles.css';

void startApp(createHost()).then(() => mount(App, { target: document.body }));
