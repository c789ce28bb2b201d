import type { ReactElement, SVGProps } from 'react';
import { FONT_FAMILY } from '../../ui/theme';
import { spansOf } from './notation';

/** Ordinary text is this many pixels tall on the screen, and this many units on a sheet. */
export const TEXT = 12;

const SCRIPT_SIZE = 0.72;

function riseOf(level: number): number {
  return level * (level > 0 ? 0.38 : 0.2);
}

type Props = Omit<SVGProps<SVGTextElement>, 'children'> & { children: string; size?: number };

/** One line, with its formulas set. The user's words only ever become text nodes. */
export function Text({ children, size = TEXT, ...props }: Props): ReactElement | undefined {
  const spans = spansOf(children);
  if (spans.length === 0) return undefined;
  return (
    <text fontSize={size} {...props}>
      {spans.map(({ text, isItalic, level }, place) => {
        const dy = size * (riseOf(spans[place - 1]?.level ?? 0) - riseOf(level));
        if (!isItalic && level === 0 && dy === 0) return text;
        return (
          <tspan
            key={place}
            dy={dy ? dy.toFixed(2) : undefined}
            fontStyle={isItalic ? 'italic' : undefined}
            fontSize={level ? (size * SCRIPT_SIZE).toFixed(2) : undefined}
          >
            {text}
          </tspan>
        );
      })}
    </text>
  );
}

export type Measure = (text: string, size?: number) => number;

export function measureIn(fontFamily: string): Measure {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  // Large type is not hinted, so the widths are the same on every machine.
  const large = 200;
  return (line, size = TEXT) =>
    spansOf(line).reduce((width, { text, isItalic, level }) => {
      context.font = `${isItalic ? 'italic ' : ''}${large}px ${fontFamily}`;
      return width + (context.measureText(text).width / large) * size * (level ? SCRIPT_SIZE : 1);
    }, 0);
}

let screenMeasure: Measure | undefined;

export const measureOnScreen: Measure = (text, size) =>
  (screenMeasure ??= measureIn(FONT_FAMILY))(text, size);

/** The first of the texts that fits, or else the last. */
export function fitting(texts: string[], width: number, measure: Measure): string {
  return texts.find((text) => measure(text) <= width) ?? texts.at(-1) ?? '';
}
