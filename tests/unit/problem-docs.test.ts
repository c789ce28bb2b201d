import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../solver/base/paths';
import { exporters } from '../../solver/export/registry';
import { fields, identifierOf } from '../../solver/problem/fields';
import { listProblems } from '../../solver/problem/library';
import { functions } from '../../solver/problem/operations';
import { parseProblem } from '../../solver/problem/read';
import { describeShape, listSettings, type SettingInfo } from '../../solver/problem/shape';

const manual = readFileSync(packagePath('docs/problem-files.md'), 'utf8');

function tableUnder(heading: string): string[][] {
  const section = manual.split(/^## /m).find((text) => text.startsWith(heading)) ?? '';
  const rows = section.split('\n').filter((line) => line.startsWith('| `'));
  return rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

function defaultOf({ shape, required }: SettingInfo): string {
  if (required) return 'required';
  if (shape.default === 5 / 3) return '5/3';
  return ['string', 'number'].includes(typeof shape.default) && shape.default !== ''
    ? JSON.stringify(shape.default)
    : 'none';
}

test("the manual's table of settings is their declaration", () => {
  const declared = listSettings().map((setting) => [
    `\`${setting.key}\``,
    describeShape(setting.shape),
    defaultOf(setting),
    setting.shape.description,
  ]);
  expect(tableUnder('Settings')).toEqual(declared);
});

test('the manual names every function and built-in problem', () => {
  for (const name of Object.keys(functions)) expect(manual).toMatch(new RegExp(`\`${name}[\`(]`));
  const listed = tableUnder('Built-in').map(([name]) => name.replaceAll('`', ''));
  expect(listed.sort()).toEqual(listProblems().map(({ name }) => name));
});

test('the manual names every field and export format', () => {
  const [viewing, exporting] = ['viewing', 'data-export'].map((page) =>
    readFileSync(packagePath(`docs/${page}.md`), 'utf8'),
  );
  for (const { name } of fields) expect(viewing).toContain(`\`${identifierOf(name)}\``);
  for (const { info } of exporters) expect(exporting).toContain(`\`${info.name}\``);
});

test("the manual's example is a valid problem", () => {
  const [, example] = /```toml\n([^`]*)```/.exec(manual) ?? [];
  expect(parseProblem(example, { quality: 'paper' }).problem.amr.regions).toHaveLength(1);
});
