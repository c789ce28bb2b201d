import { Box, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { fieldsOf, type Field } from '../../solver/analysis/fields';
import type { Problem } from '../../solver/problem/problem';

export function FieldName({ field }: { field: Field }): ReactElement {
  const [letter, subscript] = field.symbol.split('_');
  return (
    <>
      <Box component="span" sx={{ display: 'inline-block', width: 28, color: 'primary.main' }}>
        {letter}
        <Box component="sub" sx={{ lineHeight: 0 }}>
          {subscript}
        </Box>
      </Box>
      {field.label}
    </>
  );
}

interface Props {
  label: string;
  problem: Problem;
  value: string;
  onChange(name: string): void;
}

export function FieldSelect({ label, problem, value, onChange }: Props): ReactElement {
  return (
    <TextField
      select
      value={value}
      onChange={({ target }) => onChange(target.value)}
      slotProps={{ htmlInput: { 'aria-label': label } }}
    >
      {fieldsOf(problem).map((field) => (
        <MenuItem key={field.name} value={field.name}>
          <FieldName field={field} />
        </MenuItem>
      ))}
    </TextField>
  );
}
