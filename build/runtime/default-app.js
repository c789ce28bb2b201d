// The fallback runtime's only app. Like the official binary, it starts the package named on the command
// line, so one cached runtime serves any number of checkouts.
import { app } from 'electron';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = process.argv.slice(1).find((argument) => !argument.startsWith('-'));
const { main, productName, version } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));

process.defaultApp = true;
app.setName(productName);
app.setVersion(version);
await import(pathToFileURL(resolve(folder, main)).href);
