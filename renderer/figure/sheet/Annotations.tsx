import type { ReactElement } from 'react';
import { Axis, Border } from '../../drawing/axes/Axis';
import type { AxisLayout } from '../../drawing/axes/axis-layout';
import { TEXT, Text, type Measure } from '../../drawing/text/Text';
import { useInk } from '../../ui/ink';
import { barSpan, type Caption, type Captions, type LayoutSpec } from './captions';
import { boundsOf, type Rect } from './grid';
import { Bar, LEGEND_HEIGHT, LevelKey, roomForBar } from './keys';
import { stampIsInline, TITLE_LINE, TITLE_SIZE, type Layout } from './layout';

interface Props {
  spec: LayoutSpec;
  layout: Layout;
  captions: Captions;
}

/** From a heading's baseline to the top of its panel. */
const LIFT = 6;

function Heading({
  caption,
  area,
  measure,
}: {
  caption: Caption;
  area: Rect;
  measure: Measure;
}): ReactElement {
  const { heading, stamp } = caption;
  const needed = measure(heading) + measure(stamp) + (heading && stamp ? 6 : 0);
  const size = TEXT * Math.min(1, area.width / needed);
  return (
    <>
      <Text x={area.x} y={area.y - LIFT} size={size}>
        {heading}
      </Text>
      <Text x={area.x + area.width} y={area.y - LIFT} size={size} textAnchor="end">
        {stamp}
      </Text>
    </>
  );
}

function Bars({
  spec: { resolvedPanels },
  layout: { areas, insets, columns },
  captions,
}: Props): ReactElement[] {
  const bar = (id: string, axis: AxisLayout, owner: number, places: number[]): ReactElement => {
    // It stands clear of the labels on its side.
    const rects = places.map((place): Rect => {
      const [area, { right, bottom }] = [areas[place], insets[place]];
      if (axis.side === 'bottom') return { ...area, height: area.height + bottom };
      return {
        ...area,
        width: area.width + (resolvedPanels[place].kind === '2d' && places.length <= columns ? 0 : right),
      };
    });
    const beside = barSpan(boundsOf(rects), axis.side, resolvedPanels[owner].kind === '2d');
    return <Bar key={id} {...{ id, axis, beside }} map={resolvedPanels[owner].view.colouring.map} />;
  };
  if (captions.bar) return [bar('colour-bar', captions.bar.axis, captions.bar.owner, [...areas.keys()])];
  return captions.panels.flatMap((caption, place) =>
    caption.bar ? bar(`colour-bar-${place + 1}`, caption.bar, place, [place]) : [],
  );
}

function Header({ layout: { areas, block, title }, captions }: Props): ReactElement {
  const { x, y, width } = boundsOf(areas);
  const baseline = stampIsInline(captions.panels, title) ? y - LIFT : block.y - (title.length > 0 ? 4 : 2);
  return (
    <>
      {title.map((line, place) => (
        <Text key={place} x={x} y={baseline - (title.length - 1 - place) * TITLE_LINE} size={TITLE_SIZE}>
          {line}
        </Text>
      ))}
      <Text x={x + width} y={baseline} textAnchor="end">
        {captions.stamp}
      </Text>
    </>
  );
}

/** All the words, axes and keys of a sheet. */
export function Annotations(props: Props): ReactElement {
  const { spec, layout, captions } = props;
  const { areas, block, reaches, columns } = layout;
  const { figure, resolvedPanels, measure } = spec;
  const ink = useInk();
  const all = boundsOf(areas);
  const underBar = captions.bar ? roomForBar(captions.bar.axis).bottom : 0;
  return (
    <>
      <Header {...props} />
      {captions.panels.map((caption, place) => (
        <g key={place}>
          <Heading {...{ caption, measure }} area={areas[place]} />
          {resolvedPanels[place].kind !== '3d' && <Border rect={areas[place]} />}
          {caption.x && <Axis axis={caption.x} rect={areas[place]} />}
          {caption.y && <Axis axis={caption.y} rect={areas[place]} reach={reaches[place % columns]} />}
        </g>
      ))}
      <Bars {...props} />
      {captions.levels > 1 && (
        <LevelKey
          levels={captions.levels}
          x={all.x + all.width / 2}
          y={block.y + block.height + underBar + LEGEND_HEIGHT - 4}
          measure={measure}
        />
      )}
      {figure.labels.map(({ text, x, y, colour }, place) => (
        <Text
          key={place}
          x={x * layout.width}
          y={y * layout.height + 0.35 * TEXT}
          textAnchor="middle"
          fill={colour === 'ink' ? ink.text : colour}
        >
          {text}
        </Text>
      ))}
    </>
  );
}
