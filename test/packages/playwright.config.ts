import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '.',
  globalSetup: '../e2e/setup.ts',
  outputDir: '../../test-results',
  timeout: 900_000,
  workers: 1,
  projects: [{ name: 'electron' }],
});
