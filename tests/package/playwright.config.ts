import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({ ...base, testDir: '.', outputDir: '../../test-results', timeout: 900_000 });
