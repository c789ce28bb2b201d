"""Times VTK on the cells of a .vtu file: viewer-vtk.py FILE FIELD VALUE. Prints one JSON object."""

import json
import statistics
import sys
import time

from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkFiltersCore import vtkCellDataToPointData, vtkContour3DLinearGrid, vtkContourFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

path, field, value = sys.argv[1], sys.argv[2], float(sys.argv[3])


def timed(make, source, repeats):
    seconds = []
    for _ in range(repeats):
        step = make()
        step.SetInputData(source)
        start = time.perf_counter()
        step.Update()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), step.GetOutput()


def contour(kind):
    step = kind()
    step.SetValue(0, value)
    step.ComputeNormalsOn()
    if kind is vtkContour3DLinearGrid:
        step.MergePointsOn()
    return step


reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(path)
reader.UpdateInformation()
reader.GetCellDataArraySelection().DisableAllArrays()
reader.SetCellArrayStatus(field, 1)
reader.Update()

to_points, grid = timed(vtkCellDataToPointData, reader.GetOutput(), 1)
grid.GetPointData().SetActiveScalars(field)
general, surface = timed(lambda: contour(vtkContourFilter), grid, 5)
linear, _ = timed(lambda: contour(vtkContour3DLinearGrid), grid, 5)
print(
    json.dumps(
        {
            "version": vtkVersion.GetVTKVersion(),
            "cells": grid.GetNumberOfCells(),
            "triangles": surface.GetNumberOfCells(),
            "toPoints": to_points,
            "general": general,
            "linear": linear,
        }
    )
)
