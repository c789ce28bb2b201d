/** Replaces the signs and spaces that come with text pasted from a paper by their ASCII forms. */
export function plainSigns(text: string): string {
  return text
    .replace(/[\u2212\u2012-\u2014]/g, '-')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[×·⋅]/g, '*')
    .replaceAll('≤', '<=')
    .replaceAll('≥', '>=');
}

/** Rewrites Fortran's and C's short numbers (`1.d-3`, `.5`, `2.`) in the one form that TOML takes. */
export function plainNumbers(text: string): string {
  return text.replace(
    /(?<![\p{L}\d_.])(?=\.?\d)(\d*)(\.\d*)?(?:[de]([-+]?\d+))?(?![\p{L}\d_.])/giu,
    (_: string, whole: string, fraction: string | undefined, exponent: string | undefined) =>
      (whole || '0') + (fraction === '.' ? '.0' : (fraction ?? '')) + (exponent ? `e${exponent}` : ''),
  );
}

/** A sentence that names a decimal comma in the text, if there seems to be one. */
export function decimalCommaHint(text: string): string | undefined {
  const found = /(?<![\d.])\d+,\d+(?![\d.])/.exec(text)?.[0];
  return found && `"${found}" has a decimal comma. Write ${found.replace(',', '.')}.`;
}
