import { plainNumbers, plainSigns } from '../../solver/problem/spelling';

export function formatAge(since: number): string {
  const minutes = Math.floor((Date.now() - since) / 60_000);
  if (minutes < 60) return minutes < 1 ? 'Just now' : `${minutes} min ago`;
  if (minutes < 24 * 60) return `${Math.floor(minutes / 60)} h ago`;
  return new Date(since).toLocaleDateString('en-GB', { dateStyle: 'medium' });
}

/** The number that a text is, spelt in any way that a problem file allows. */
export function numberIn(text: string): number | undefined {
  const plain = plainNumbers(plainSigns(text)).trim();
  return plain !== '' && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}
