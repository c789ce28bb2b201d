#!/usr/bin/env node
// The `rapidity` command. In a checkout it first brings the build up to date.
import { bringSolverUpToDate } from './current.js';

if (!bringSolverUpToDate()) process.exit(1);
await import(new URL('../dist/solver/cli.js', import.meta.url).href);
