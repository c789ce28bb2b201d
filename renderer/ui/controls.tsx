import {
  Box,
  Checkbox,
  FormControlLabel,
  IconButton,
  Stack,
  TextField,
  ToggleButton,
  ToggleButtonGroup,
  Tooltip,
  Typography,
  type TextFieldProps,
} from '@mui/material';
import { useState, type MouseEvent, type ReactElement, type ReactNode, type Ref } from 'react';
import { formatNumber } from './format';

interface ControlProps<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export function Section({
  ref,
  title,
  actions,
  children,
}: {
  ref?: Ref<HTMLElement>;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactElement {
  return (
    <Stack
      ref={ref}
      component="section"
      aria-label={title}
      spacing={1.25}
      sx={{ px: 2, py: 1.25, borderBottom: 1, borderColor: 'divider' }}
    >
      <Stack direction="row" sx={{ alignItems: 'center', minHeight: 24 }}>
        <Typography variant="subtitle2" component="h2" sx={{ flex: 1 }}>
          {title}
        </Typography>
        {actions}
      </Stack>
      {children}
    </Stack>
  );
}

export function Row({ label, children }: { label?: string; children: ReactNode }): ReactElement {
  return (
    <Stack direction="row" spacing={1.5} useFlexGap sx={{ alignItems: 'center' }}>
      {label && (
        <Typography variant="body2" color="textSecondary" sx={{ minWidth: 56, flexShrink: 0 }}>
          {label}
        </Typography>
      )}
      {children}
    </Stack>
  );
}

export function ToolButton({
  label,
  disabled,
  pressed,
  onClick,
  children,
}: {
  label: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick(event: MouseEvent<HTMLElement>): void;
  children: ReactNode;
}): ReactElement {
  // A disabled button fires no events, so the tooltip listens on a wrapper.
  return (
    <Tooltip title={label} describeChild>
      <span>
        <IconButton
          aria-label={label}
          aria-pressed={pressed}
          color={pressed ? 'primary' : 'default'}
          disabled={disabled}
          onClick={onClick}
        >
          {children}
        </IconButton>
      </span>
    </Tooltip>
  );
}

export function Choice<T extends string | number>({
  label,
  value,
  onChange,
  options,
  fullWidth,
}: Omit<ControlProps<T>, 'value'> & {
  value?: T;
  options: [T, string][];
  fullWidth?: boolean;
}): ReactElement {
  return (
    <ToggleButtonGroup
      exclusive
      fullWidth={fullWidth}
      size="small"
      aria-label={label}
      value={value ?? null}
      onChange={(_, chosen: T | null) => chosen !== null && onChange(chosen)}
    >
      {options.map(([option, text]) => (
        <ToggleButton key={option} value={option} sx={fullWidth ? { py: 0.25, whiteSpace: 'nowrap' } : {}}>
          {text}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}

export function Check({ label, value, onChange }: ControlProps<boolean>): ReactElement {
  return (
    <FormControlLabel
      label={label}
      slotProps={{ typography: { variant: 'body2' } }}
      sx={{ mx: 0 }}
      control={
        <Checkbox
          size="small"
          sx={{ p: 0, mr: 0.5 }}
          checked={value}
          onChange={(_, checked) => onChange(checked)}
        />
      }
    />
  );
}

/** Check boxes in equal columns. What the value holds besides the options stays in it. */
export function Checks<T extends string>({
  label,
  value,
  onChange,
  options,
  columns,
}: ControlProps<T[]> & { options: [T, string][]; columns: number }): ReactElement {
  return (
    <Box
      role="group"
      aria-label={label}
      sx={{ flex: 1, display: 'grid', gridTemplateColumns: `repeat(${columns}, 1fr)`, whiteSpace: 'nowrap' }}
    >
      {options.map(([option, text]) => (
        <Check
          key={option}
          label={text}
          value={value.includes(option)}
          onChange={(isOn) => onChange(isOn ? [...value, option] : value.filter((other) => other !== option))}
        />
      ))}
    </Box>
  );
}

type NumberFieldProps = ControlProps<number | null> &
  Pick<TextFieldProps, 'variant' | 'sx'> & {
    /** What an empty field stands for. */
    automatic?: number;
    /** What an empty field says, if it stands for no number. */
    hint?: string;
    unit?: string;
    /** The length of the range that the value is from. It decides the digits far from zero. */
    span?: number;
  };

/** Takes effect on Enter or on leaving the field. Empty is null, and text that is no number is dropped. */
export function NumberField({
  label,
  value,
  onChange,
  automatic,
  hint,
  unit,
  span,
  variant,
  sx,
}: NumberFieldProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const typed = draft?.trim() ? Number(draft.replace('−', '-')) : null;
  const isValid = typed === null || Number.isFinite(typed);
  const commit = (): void => {
    if (draft !== undefined && isValid) onChange(typed);
    setDraft(undefined);
  };
  return (
    <TextField
      variant={variant}
      sx={sx}
      label={variant === 'standard' ? undefined : label}
      value={draft ?? (value === null ? '' : formatNumber(value, 7, span && 100 * span))}
      placeholder={automatic === undefined ? hint : formatNumber(automatic, 3, span)}
      error={!isValid}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      slotProps={{
        input: { endAdornment: unit },
        inputLabel: { shrink: true },
        htmlInput: { 'aria-label': label },
      }}
    />
  );
}

/** A remark under a control. */
export function Note({ children }: { children: ReactNode }): ReactElement {
  return (
    <Typography variant="caption" color="textSecondary">
      {children}
    </Typography>
  );
}
