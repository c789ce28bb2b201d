import { Box, MenuItem, TextField, Tooltip } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { checkField } from '../../solver/analysis/expression';
import { expressionOf, type FieldCaption } from '../../solver/analysis/fields';
import { fieldsOf, identifierOf } from '../../solver/problem/fields';
import type { Problem } from '../../solver/problem/problem';

export function FieldName({ field }: { field: Pick<FieldCaption, 'symbol' | 'label'> }): ReactElement {
  const [letter, subscript] = field.symbol.split('_');
  return (
    <>
      <Box component="span" sx={{ display: 'inline-block', minWidth: 32, pr: 1, color: 'primary.main' }}>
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

/** Takes effect on Enter or on leaving the box. A faulty expression stays there, with the reason. */
function ExpressionBox({ label, problem, value, onChange }: Props): ReactElement {
  const [draft, setDraft] = useState(value.slice(1));
  const [fault, setFault] = useState<string>();
  const [isEditing, setEditing] = useState(false);
  const [shown, setShown] = useState(value);
  if (shown !== value) {
    setShown(value);
    setDraft(value.slice(1));
    setFault(undefined);
  }
  const commit = (): void => {
    setEditing(false);
    const name = `=${draft.trim()}`;
    try {
      checkField(name, problem);
      setFault(undefined);
      if (name !== value) onChange(name);
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  const names = [...fieldsOf(problem).map(({ name }) => identifierOf(name)), ...'xyzrt'];
  return (
    <Tooltip
      open={isEditing}
      placement="left-start"
      describeChild
      title={`Use ${names.join(', ')}, gamma and the problem’s parameters.`}
    >
      <TextField
        value={draft}
        error={fault !== undefined}
        helperText={fault}
        onChange={({ target }) => (setEditing(true), setDraft(target.value))}
        onFocus={() => setEditing(true)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
        slotProps={{ htmlInput: { 'aria-label': `${label} expression`, spellCheck: false } }}
      />
    </Tooltip>
  );
}

const EXPRESSION = 'expression';

export function FieldSelect(props: Props): ReactElement {
  const { label, problem, value, onChange } = props;
  const isExpression = expressionOf(value) !== undefined;
  return (
    <>
      <TextField
        select
        value={isExpression ? EXPRESSION : value}
        onChange={({ target }) =>
          onChange(target.value === EXPRESSION ? `=${identifierOf(value)}` : target.value)
        }
        slotProps={{ htmlInput: { 'aria-label': label } }}
      >
        {fieldsOf(problem).map((field) => (
          <MenuItem key={field.name} value={field.name}>
            <FieldName field={field} />
          </MenuItem>
        ))}
        <MenuItem value={EXPRESSION}>
          <FieldName field={{ symbol: 'ƒ', label: 'Expression' }} />
        </MenuItem>
      </TextField>
      {isExpression && <ExpressionBox {...props} />}
    </>
  );
}
