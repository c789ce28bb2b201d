import { createElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import { hiddenElement } from '../../ui/hidden-element';
import { fontFamily, type FontName } from './fonts';
import type { Margins } from './grid';
import { TEXT } from '../../drawing/text/Text';

let scratch: { element: HTMLElement; root: Root } | undefined;

function drawn<T>(drawing: ReactNode, font: FontName, read: (group: SVGGElement) => T): T {
  if (!scratch) {
    const element = hiddenElement();
    scratch = { element, root: createRoot(element) };
  }
  const { element, root } = scratch;
  const lettering = { fontFamily: fontFamily(font), fontSize: TEXT, textRendering: 'geometricPrecision' };
  flushSync(() => root.render(createElement('svg', {}, createElement('g', lettering, drawing))));
  try {
    return read(element.querySelector('g') as SVGGElement);
  } finally {
    flushSync(() => root.render(undefined));
  }
}

/** A drawing as XML. The serialiser escapes all text, whatever is in it. */
export function markupOf(drawing: ReactNode, font: FontName): string {
  return drawn(drawing, font, (group) => new XMLSerializer().serializeToString(group));
}

/** How far a drawing reaches outside a rectangle at the origin. */
export function overhangOf(
  drawing: ReactNode,
  font: FontName,
  size: { width: number; height: number },
): Margins {
  const { x, y, width, height } = drawn(drawing, font, (group) => group.getBBox());
  const [left, top, right, bottom] = [-x, -y, x + width - size.width, y + height - size.height].map((reach) =>
    Math.max(0, reach),
  );
  return { left, top, right, bottom };
}
