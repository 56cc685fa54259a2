"""From xtgeo's grid and properties to a coarse grid, which xtgeo reads back.

    from_xtgeo.py [FOLDER]

A random field stands in for `xtgeo.grid_from_file` and `xtgeo.gridproperty_from_file`.
"""

import sys
from pathlib import Path

import numpy as np
import xtgeo
from numpy.typing import NDArray

import forchup


def corner_points(grid: xtgeo.Grid) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """COORD and ZCORN, from the eight corners of each cell."""
    nx, ny, nz = grid.dimensions
    corners = np.stack([np.ma.getdata(own.values) for own in grid.get_xyz_corners()], axis=-1).reshape(nx, ny, nz, 8, 3)
    coord, zcorn = np.empty((nx + 1, ny + 1, 6)), np.empty((2 * nx, 2 * ny, 2 * nz))
    for corner in range(8):
        i, j, k = corner % 2, corner // 2 % 2, corner // 4
        coord[i : nx + i, j : ny + j, 3 * k : 3 * k + 3] = corners[:, :, -k, corner]
        zcorn[i::2, j::2, k::2] = corners[..., corner, 2]
    return coord, zcorn


folder = Path(sys.argv[1] if len(sys.argv) > 1 else "coarse")
fine = xtgeo.create_box_grid((30, 20, 8), origin=(460e3, 5930e3, 2400), increment=(50, 50, 2), rotation=30)
actnum = fine.get_actnum()
actnum.values[:4, :3] = 0
fine.set_actnum(actnum)
millidarcy = np.exp(np.random.default_rng(1).normal(4, 1, fine.dimensions))
permx = xtgeo.GridProperty(fine, name="PERMX", values=millidarcy)
poro = xtgeo.GridProperty(fine, name="PORO", values=0.1 + 0.02 * np.log(millidarcy))

# xtgeo masks the inactive cells, and forchup takes the mask for what it means.
k = permx.values * forchup.MILLIDARCY
grid = forchup.Grid((k, k, 0.1 * k), porosity=poro.values, beta="jones", corner_points=corner_points(fine))
model = grid.upscale((6, 4, 2), boundary="sealed")
print(forchup.Deck.from_grid(grid).export(model).write(folder).verdict)

coarse = xtgeo.grid_from_file(folder / "coarse.grdecl")
beta = xtgeo.GridProperty(coarse, name="BETAX", values=model.beta().beta[..., 0])
coarse_poro = xtgeo.gridproperty_from_file(folder / "coarse.grdecl", fformat="grdecl", name="PORO", grid=coarse)
print(f"{coarse.dimensions}, with a mean beta* of {beta.values.mean():.3g} /m along x")
for name, own, porosity in ("fine", fine, poro), ("coarse", coarse, coarse_poro):
    print(f"{name} pore volume: {(own.get_bulk_volume().values * porosity.values).sum():.5g} m3")
