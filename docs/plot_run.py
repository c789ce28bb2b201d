"""Draws the last frame of a run with h5py and Matplotlib: python3 plot_run.py RUN FIELD OUT.png [--log] [--x A B]

A 1D run is drawn as points. For a 2D run, or the middle plane in z of a 3D one, the field stands beside the levels.
"""

import argparse
import tomllib
from pathlib import Path

import h5py
import matplotlib
import numpy as np

matplotlib.use("Agg")
from matplotlib import colors, pyplot

parser = argparse.ArgumentParser()
parser.add_argument("run", type=Path)
parser.add_argument("field")
parser.add_argument("out")
parser.add_argument("--log", action="store_true")
parser.add_argument("--x", type=float, nargs=2, help="the range of x to show")
options = parser.parse_args()

problem = tomllib.loads((options.run / "problem.toml").read_text())
with h5py.File(max((options.run / "frames").glob("*.h5"))) as frame:
    group = "primitive" if options.field in frame["primitive"] else "conserved"
    values = frame[group][options.field][:]
    level = frame["mesh/level"][:].astype(int)
    index = [frame["mesh"][axis][:] for axis in "ijk"]
    time, factor, dimensions = (frame.attrs[key] for key in ("time", "factor", "dimensions"))
    low, high, base = (frame.attrs[key][:dimensions] for key in ("domainMin", "domainMax", "baseCells"))

finest = level.max()
title = f"{problem['title']}, t = {time:g}, {len(level):,} cells"


def raster(column):
    """The column on the finest level's grid, in the middle plane in z."""
    picture = np.zeros((int(base[1]), int(base[0])), np.float32)
    for depth in range(finest + 1):
        if depth > 0:
            picture = picture.repeat(factor, 0).repeat(factor, 1)
        shown = level == depth
        if len(base) == 3:
            shown &= index[2] == int(base[2] * factor**depth) // 2
        picture[index[1][shown], index[0][shown]] = column[shown]
    return picture


if len(base) == 1:
    figure, axes = pyplot.subplots(figsize=(6, 3), layout="constrained")
    x = low[0] + (index[0] + 0.5) * (high[0] - low[0]) / (base[0] * factor**level)
    for depth in np.unique(level):
        axes.plot(x[level == depth], values[level == depth], ".", markersize=3, label=f"level {depth}")
    axes.set(xlabel="x", ylabel=options.field, yscale="log" if options.log else "linear", xlim=options.x)
    axes.legend(frameon=False)
else:
    span = options.x or (low[0], high[0])
    aspect = (high[1] - low[1]) / (span[1] - span[0])
    stacked = aspect < 0.6
    size = (8, 0.9 + 14 * aspect) if stacked else (9, 3.6 * aspect**0.7)
    shape = (2, 1) if stacked else (1, 2)
    figure, pair = pyplot.subplots(*shape, figsize=size, layout="compressed")
    blues = matplotlib.colormaps["Blues"].resampled(finest + 1)
    styles = [
        (values, options.field, dict(cmap="inferno", norm=colors.LogNorm() if options.log else None), None),
        (level, "level", dict(cmap=blues, vmin=-0.5, vmax=finest + 0.5), range(finest + 1)),
    ]
    for axes, (column, label, style, ticks) in zip(pair, styles):
        image = axes.imshow(raster(column), origin="lower", extent=(low[0], high[0], low[1], high[1]), **style)
        figure.colorbar(image, label=label, ticks=ticks)
        axes.set(xlim=span)
figure.suptitle(title, fontsize=10)
figure.savefig(options.out, dpi=100, bbox_inches="tight")
