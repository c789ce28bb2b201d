import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadProblem } from '../../solver/problem/library';
import { test } from './app';
import { waveFile } from './problems';

test('the set-up form exports a Slurm job with the problem as edited', async ({ folder, launch }) => {
  const { page, button, chooseInDialog } = await launch(waveFile(folder, 'Wave'));
  await page.getByLabel('time.end').fill('7');
  await button('Export a Slurm job…').click();
  await page.getByLabel('Nodes').fill('1.5');
  await expect(page.getByRole('dialog')).toContainText('Give a whole number from 1');
  await expect(button('Choose where…')).toBeDisabled();
  await page.getByLabel('Nodes').fill('16');
  await chooseInDialog(folder);
  await button('Choose where…').click();
  const job = join(folder, 'wave-job-1');
  await expect(page.getByRole('dialog')).toContainText(job);
  await button('Done').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(readFileSync(join(job, 'job.sh'), 'utf8')).toContain('#SBATCH --nodes=16\n');
  expect(loadProblem(join(job, 'problem.toml')).problem).toMatchObject({ title: 'Wave', time: { end: 7 } });
});
