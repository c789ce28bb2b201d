import { Alert, Box, LinearProgress, Slider, Stack } from '@mui/material';
import { useEffect, useRef, useState, type PointerEvent, type ReactElement } from 'react';
import type { Label } from '../figure/document/figure';
import type { OffscreenRenderer } from '../figure/output/offscreen-renderer';
import { rasterise } from '../figure/output/rasterise';
import { plainText } from '../drawing/text/notation';
import { arrowOf } from '../ui/keys';
import { useSize } from '../ui/use-size';
import { editFigure } from './store';
import type { Preview } from './use-preview';

const MARGIN = 24;
const KEY_STEP = 0.005;

const chequers = (light: string, dark: string): string =>
  `repeating-conic-gradient(${light} 0 25%, ${dark} 0 50%) 0 0 / 16px 16px`;

/** A handle over a label, which the pointer or the arrow keys move. */
function LabelHandle({ labels, place }: { labels: Label[]; place: number }): ReactElement {
  const { text, x, y } = labels[place];
  const within = (fraction: number): number => Number(Math.min(1, Math.max(0, fraction)).toFixed(4));
  const moveTo = (x: number, y: number): void =>
    editFigure({ labels: labels.with(place, { ...labels[place], x: within(x), y: within(y) }) });
  const follow = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void => {
    const page = currentTarget.parentElement?.getBoundingClientRect();
    if (page && currentTarget.hasPointerCapture(pointerId))
      moveTo((clientX - page.x) / page.width, (clientY - page.y) / page.height);
  };
  return (
    <Box
      role="button"
      tabIndex={0}
      aria-label={`Move the label ${plainText(text)}`}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={follow}
      onKeyDown={(event) => {
        const step = arrowOf(event);
        if (step) moveTo(x + KEY_STEP * step[0], y - KEY_STEP * step[1]);
      }}
      style={{ left: `${100 * x}%`, top: `${100 * y}%` }}
      sx={{
        position: 'absolute',
        width: 64,
        height: 28,
        translate: '-50% -50%',
        cursor: 'move',
        '&:hover, &:focus-visible': { outline: '1px dashed #7f8ea3' },
      }}
    />
  );
}

interface Props {
  preview: Preview;
  labels: Label[];
  offscreen: OffscreenRenderer;
  isMovie: boolean;
  /** Whether the format can be transparent. */
  keepsAlpha: boolean;
}

/** The export itself, at the size of the screen. */
export function PreviewPane({ preview, labels, offscreen, isMovie, keepsAlpha }: Props): ReactElement {
  const { renderer, isCurrent } = preview;
  const [ref, room] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [progress, setProgress] = useState(1);
  const [shown, setShown] = useState<{ key?: string; of?: object; error?: string }>({});
  const frame = renderer && isMovie ? Math.round(progress * (renderer.count - 1)) : 0;
  const hasAlpha = keepsAlpha && renderer?.figure.background === 'transparent';
  const zoom =
    renderer && room
      ? Math.min(
          ...(['width', 'height'] as const).map(
            (side) => Math.max(1, room[side] - 2 * MARGIN) / renderer.pixels[side],
          ),
        )
      : 0;
  // It is never sharper than the file will be.
  const shrink = Math.min(1, zoom * devicePixelRatio);
  const key = [frame, hasAlpha, shrink].join();

  useEffect(() => {
    if (!renderer || shrink === 0) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const [width, height] = [renderer.pixels.width, renderer.pixels.height].map((side) =>
      Math.max(1, Math.round(shrink * side)),
    );
    const rasterOptions = {
      scale: shrink * renderer.extent.pixelsPerUnit,
      region: { x: 0, y: 0, width, height },
      hasAlpha,
    };
    const draw = async (): Promise<void> => {
      const image = await rasterise(renderer, await renderer.sheetAt(frame), rasterOptions, {
        offscreen,
        signal,
      });
      if (canvas.current)
        Object.assign(canvas.current, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
      setShown({ key, of: renderer });
    };
    draw().catch(({ message }: Error) => signal.aborted || setShown({ key, of: renderer, error: message }));
    return () => controller.abort();
  }, [renderer, frame, hasAlpha, shrink, key, offscreen]);

  const error = preview.error ?? shown.error;
  const isBusy = !isCurrent || (!preview.error && (shown.of !== renderer || shown.key !== key));
  return (
    <Stack sx={{ flex: 1, minWidth: 0, position: 'relative', bgcolor: 'action.hover' }}>
      <Box ref={ref} sx={{ flex: 1, minHeight: 0, overflow: 'hidden', position: 'relative' }}>
        <Box
          role="img"
          aria-label="Preview"
          aria-busy={isBusy}
          style={{
            width: zoom * (renderer?.pixels.width ?? 0),
            height: zoom * (renderer?.pixels.height ?? 0),
          }}
          sx={{
            position: 'absolute',
            inset: 0,
            m: 'auto',
            boxShadow: 4,
            opacity: error ? 0.25 : 1,
            background: renderer?.figure.lightInk
              ? chequers('#2c3038', '#22252b')
              : chequers('#fff', '#e4e4e4'),
          }}
        >
          <canvas ref={canvas} style={{ display: 'block', width: '100%', height: '100%' }} />
          {labels.map((_, place) => (
            <LabelHandle key={place} {...{ labels, place }} />
          ))}
        </Box>
      </Box>
      {isMovie && renderer && renderer.count > 1 && (
        <Box sx={{ px: 4, pb: 1 }}>
          <Slider
            aria-label="Frame in the preview"
            min={0}
            max={renderer.count - 1}
            value={frame}
            valueLabelDisplay="auto"
            onChange={(_, value) => setProgress(value / (renderer.count - 1))}
          />
        </Box>
      )}
      {isBusy && (
        <LinearProgress
          aria-label="Drawing the preview"
          variant="determinate"
          value={100}
          sx={{ position: 'absolute', inset: '0 0 auto', height: 2 }}
        />
      )}
      {error && (
        <Alert severity="warning" sx={{ position: 'absolute', top: MARGIN, left: MARGIN, right: MARGIN }}>
          {error}
        </Alert>
      )}
    </Stack>
  );
}
