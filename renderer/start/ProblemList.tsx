import { Box, ListItemButton, Typography } from '@mui/material';
import { useEffect, useState, type ReactElement } from 'react';
import type { ProblemSummary } from '../../electron/contract';
import { attempt, showProblem, useSession } from '../shell/session';

const groups = [
  [3, 'Three dimensions'],
  [2, 'Two dimensions'],
  [1, 'One dimension'],
] as const;

export function ProblemList(): ReactElement {
  const source = useSession((session) => session.setup.source);
  const [problems, setProblems] = useState<ProblemSummary[]>([]);
  useEffect(() => attempt(rapidity.listProblems().then(setProblems)), []);

  return (
    <>
      {groups.map(([dimensions, heading]) => (
        <Box key={heading} sx={{ px: 1, pt: 1.5 }}>
          <Typography variant="overline" component="h2" sx={{ px: 1 }}>
            {heading}
          </Typography>
          {problems
            .filter((problem) => problem.dimensions === dimensions)
            .map(({ name, title, system }) => (
              <ListItemButton
                key={name}
                selected={name === source}
                onClick={() => showProblem(name)}
                sx={{ borderRadius: 1, px: 1, py: 0.9, gap: 1 }}
              >
                <Typography variant="body2" noWrap sx={{ flex: 1 }}>
                  {title}
                </Typography>
                {system === 'rmhd' && (
                  <Typography variant="caption" color="textSecondary" sx={{ lineHeight: 1 }}>
                    MHD
                  </Typography>
                )}
              </ListItemButton>
            ))}
        </Box>
      ))}
    </>
  );
}
