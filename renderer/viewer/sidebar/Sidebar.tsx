import { Box, Stack, Tab, Tabs } from '@mui/material';
import { useEffect, type ReactElement } from 'react';
import { storedRun, type ShownRun } from '../../data/shown-run';
import { resetTools, useTools } from '../../state/viewer-tools';
import { ChartList } from './ChartList';
import { ColourControls } from './ColourControls';
import { CompareControls } from './CompareControls';
import { Fallbacks } from './Fallbacks';
import { canFollow, FollowControls } from './FollowControls';
import { LayerList } from './LayerList';
import { LookControls } from './LookControls';
import { PlotControls } from './PlotControls';
import { ProbeControls } from './ProbeControls';
import { UnfoldControls } from './UnfoldControls';

/** The controls beside the picture: those of the scene, or those of the analysis. */
export function Sidebar({ run }: { run: ShownRun }): ReactElement {
  const { problem } = run;
  const tab = useTools((tools) => tools.tab);
  useEffect(() => resetTools, []);
  const scene = (
    <>
      {problem.domain.dimensions === 1 ? (
        <PlotControls problem={problem} />
      ) : (
        <>
          <ColourControls problem={problem} />
          <LayerList problem={problem} />
          {problem.domain.dimensions === 3 && <LookControls />}
        </>
      )}
      <UnfoldControls domain={storedRun(run).problem.domain} />
    </>
  );
  const analysis = (
    <>
      <ChartList run={run} />
      {canFollow(problem) && <FollowControls problem={problem} />}
      <CompareControls run={run} />
      <ProbeControls run={run} />
    </>
  );
  return (
    <Stack
      component="aside"
      sx={{
        flex: '0 0 300px',
        minWidth: 0,
        bgcolor: 'background.paper',
        borderLeft: 1,
        borderColor: 'divider',
      }}
    >
      <Tabs
        variant="fullWidth"
        value={tab}
        onChange={(_, chosen: typeof tab) => useTools.setState({ tab: chosen })}
        sx={{
          flexShrink: 0,
          minHeight: 36,
          borderBottom: 1,
          borderColor: 'divider',
          '& .MuiTab-root': { minHeight: 36, py: 0, outlineOffset: -2 },
        }}
      >
        <Tab value="scene" label="Scene" />
        <Tab value="analysis" label="Analysis" />
      </Tabs>
      <Box key={tab} role="tabpanel" sx={{ flex: 1, overflowY: 'auto' }}>
        {tab === 'scene' ? scene : analysis}
      </Box>
      <Fallbacks />
    </Stack>
  );
}
