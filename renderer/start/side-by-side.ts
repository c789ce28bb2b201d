import { compareWith } from '../compare';

export async function showSideBySide(left: string, right: string): Promise<void> {
  await rapidity.openRun(left);
  compareWith(right);
}
