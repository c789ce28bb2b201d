import { captionOf } from '../../../solver/analysis/fields';

/** A stretch of text in one style. Its level is 1 in a superscript and -1 in a subscript. */
export interface Span {
  text: string;
  isItalic: boolean;
  level: number;
}

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';

const symbols = new Map([
  ...GREEK.split(' ').flatMap((name, place): [string, string][] => {
    const letter = String.fromCharCode(0x3b1 + place);
    return [
      [name, letter],
      [name[0].toUpperCase() + name.slice(1), letter.toUpperCase()],
    ];
  }),
  ...Object.entries({ times: '×', cdot: '·', pm: '±', approx: '≈', sim: '∼', le: '≤', ge: '≥', infty: '∞' }),
  ...Object.entries({ nabla: '∇', partial: '∂', ell: 'ℓ', odot: '⊙', perp: '⊥', parallel: '∥', to: '→' }),
  ...Object.entries({
    langle: '⟨',
    rangle: '⟩',
    log: 'log',
    ln: 'ln',
    max: 'max',
    min: 'min',
    ',': '\u2009',
  }),
]);

function formulaSpans(formula: string): Span[] {
  const tokens = formula.match(/\\[a-zA-Z]+|\\.|./gsu) ?? [];
  const spans: Span[] = [];
  const read = (level: number, isUpright: boolean): void => {
    const token = tokens.shift();
    if (token === undefined) return;
    if (token === '{') {
      while (tokens.length > 0 && tokens[0] !== '}') read(level, isUpright);
      tokens.shift();
    } else if (token === '_' || token === '^') read(token === '^' ? 1 : -1, isUpright);
    else if (token === '\\mathrm' || token === '\\text') read(level, true);
    else {
      // In `\Delta t` the space only ends the name.
      const isPrefix = /^[Α-ω∇∂·]$/.test(symbols.get(token.slice(1)) ?? '');
      if (isPrefix && tokens[0] === ' ' && /^[a-zA-Z]$/.test(tokens[1] ?? '')) tokens.shift();
      const escaped = token.length === 2 ? token[1] : token;
      const text = token[0] === '\\' ? (symbols.get(token.slice(1)) ?? escaped) : token.replace('-', '−');
      spans.push({ text, level, isItalic: !isUpright && /^[a-zA-Zα-ω]$/.test(text) });
    }
  };
  while (tokens.length > 0) read(0, false);
  return spans;
}

/** What XML cannot hold in any form. */
// eslint-disable-next-line no-control-regex
const UNWRITABLE = /[\x00-\x1f\ufffe\uffff]/g;

/** Text between dollar signs is a formula in a little of TeX's notation. All the rest stands for itself. */
export function spansOf(text: string): Span[] {
  const parts = text
    .toWellFormed()
    .replace(UNWRITABLE, ' ')
    .split(/(?<!\\)\$((?:\\.|[^$\\])+)\$/);
  const spans: Span[] = [];
  for (const span of parts.flatMap((part, place) =>
    place % 2 ? formulaSpans(part) : [{ text: part.replaceAll('\\$', '$'), isItalic: false, level: 0 }],
  )) {
    const last = spans.at(-1);
    if (last?.isItalic === span.isItalic && last.level === span.level) last.text += span.text;
    else if (span.text) spans.push(span);
  }
  return spans;
}

export function plainText(text: string): string {
  return spansOf(text)
    .map((span) => span.text)
    .join('');
}

/** The ways to name a quantity, from the fullest to the shortest. */
export function namesOf({ label, symbol }: { label: string; symbol: string }): string[] {
  if (!symbol) return [label];
  const formula = `$${symbol.replace(/_(\w{2,})/, '_\\mathrm{$1}')}$`;
  return label ? [`${label} ${formula}`, formula] : [formula];
}

export function fieldNames(field: string): string[] {
  return namesOf(captionOf(field));
}

/** A formula's text for a number, as in 2×10⁴. */
export function scientific(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  const factor = Math.abs(Number(mantissa)) === 1 ? mantissa.replace('1', '') : `${mantissa}×`;
  return `${factor}10^{${Number(exponent)}}`;
}

/** A formula's text for all the digits of a number, with a power of ten if that saves a row of zeros. */
export function numberText(value: number): string {
  return /e|^-?0\.000|^[^.]*0000$/.test(String(value)) ? scientific(value) : String(value);
}

export function decimalsOf(value: number): number {
  const [mantissa, exponent] = Number(value.toPrecision(10)).toExponential().split('e');
  return Math.max(0, (mantissa.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** In a movie every time has the same number of decimals: enough to tell frames `interval` apart. */
export function timeText(time: number, interval?: number): string {
  if (interval === undefined) {
    const rounded = Number(time.toPrecision(4));
    return rounded !== 0 && (rounded >= 1e4 || rounded < 1e-3) ? `$${scientific(rounded)}$` : String(rounded);
  }
  // The interval sets the power of ten, so that it too stays the same.
  const decade = Math.floor(Math.log10(interval));
  const power = decade < -5 || decade > 3 ? decade : 0;
  const decimals = Math.min(decimalsOf(interval / 10 ** power), Math.max(0, 1 - decade + power));
  const digits = (time / 10 ** power).toFixed(decimals);
  return power ? `$${digits}×10^{${power}}$` : digits;
}
