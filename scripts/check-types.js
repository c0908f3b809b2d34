// Runs tsc, less its complaints about the older files that biome.json lists.
// tsc's own `exclude` will not do, since it checks any file that another imports.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const older = JSON.parse(readFileSync('biome.json', 'utf8'))
  .files.includes.filter((pattern) => pattern.startsWith('!**'))
  .map((pattern) => pattern.slice('!**'.length));

/** A syntax error (TS1000 to TS1999) is never excused: it stops tsc from checking any file's types. */
const isExcused = (complaint) =>
  older.some((file) => complaint.split('(')[0].endsWith(file)) && !/: error TS1\d{3}:/.test(complaint);

const tsc = spawnSync('tsc', ['--pretty', 'false'], { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
if (tsc.error) throw tsc.error;
const complaints = tsc.stdout.split(/\n(?! )/).filter(Boolean);
const left = complaints.filter((complaint) => !isExcused(complaint));
for (const complaint of left) console.error(complaint);
const crashed = tsc.status !== 0 && complaints.length === 0;
process.exitCode = crashed || left.length > 0 ? 1 : 0;
