/** Open MPI's options for ranks that all run on this machine, also as root and on fewer cores than ranks. */
export const mpirunOptions = (ranks: number): string[] => [
  ...['-n', String(ranks), '--oversubscribe', '--allow-run-as-root', '--bind-to', 'none'],
  ...['--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader', '--mca', 'mpi_yield_when_idle', '1'],
];
