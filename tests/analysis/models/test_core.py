"""The membrane element and the sparse solvers."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import spsolve

from entramado_analysis.fem import sparse as solver
from entramado_analysis.fem.dissection import Cholesky
from entramado_analysis.fem.membranes import Membrane, orthotropic, tributary
from tests.analysis.frames.test_refusals import hinged_chain
from tests.support.frames import PATH

E1, E2, G, NU, T = 3400, 6800, 640, 0.07, 180


def sheet(length, depth, columns, rows):
    mesh = Membrane(np.linspace(0, length, columns + 1), np.linspace(0, depth, rows + 1), 0)
    return mesh, solver.assemble(mesh.after, mesh.elements(orthotropic(E1, E2, G, NU) * T))


def test_patch_a_uniform_stress_gives_its_strain_exactly():
    mesh, stiffness = sheet(900, 400, 3, 4)
    sx, sy, txy = 2.0, -3.0, 0.7
    loads, grid = np.zeros(mesh.after), mesh.freedoms
    for sign, edge in ((-1, 0), (1, -1)):
        loads[grid[edge]] += sign * T * np.outer(tributary(mesh.y), [sx, txy])
        loads[grid[:, edge]] += sign * T * np.outer(tributary(mesh.x), [txy, sy])
    free = np.setdiff1d(grid, [*grid[0, 0], grid[-1, 0, 1]])
    moved = np.zeros(mesh.after)
    moved[free] = solver.factor_stable(stiffness[free][:, free])(loads[free])

    x, y = np.meshgrid(mesh.x, mesh.y, indexing="ij")
    assert moved[grid[..., 0]] == approx((sx / E1 - NU * sy / E2) * x + txy / G * y)
    assert moved[grid[..., 1]] == approx((sy - NU * sx) / E2 * y, abs=1e-9)


def test_a_cantilever_converges_on_timoshenkos_beam():
    length, depth, errors = 6000, 600, []
    exact = 1e3 * length**3 / (3 * E1 * T * depth**3 / 12) + 1e3 * length / (G * T * depth * 5 / 6)
    for rows in (1, 2, 4, 8):
        mesh, stiffness = sheet(length, depth, 10 * rows, rows)
        loads, grid = np.zeros(mesh.after), mesh.freedoms
        loads[grid[-1, :, 1]] = 1e3 * tributary(mesh.y) / depth
        free = grid[1:].ravel()
        tip = solver.factor(stiffness[free][:, free])(loads[free])[-1]
        errors.append(abs(tip / exact - 1))
    assert all(finer < coarser / 2.5 for coarser, finer in pairwise(errors))
    assert errors[-1] < 0.005


@pytest.mark.parametrize(("size", "per_row"), [(5, 2), (400, 0.3), (600, 1.5), (300, 40)])
def test_nested_dissection_agrees_with_scipy(size, per_row):
    random = np.random.default_rng(size)
    ties = sparse.random_array((size, size), density=per_row / size, rng=random)
    matrix = sparse.kron(ties @ ties.T + sparse.eye_array(size), [[2, 1], [1, 2]], format="csr")
    loads = random.standard_normal((2 * size, 3))
    assert Cholesky(matrix).solve(loads) == approx(spsolve(matrix, loads))
    with pytest.raises(np.linalg.LinAlgError):
        Cholesky(matrix - 1.5 * sparse.eye_array(2 * size) * matrix.diagonal().min())


def test_the_solver_for_large_frames_also_finds_a_mechanism(api, monkeypatch):
    monkeypatch.setattr(solver, "_MOST_BAND_WORK", 0)
    assert "node “200” is free in “uz”" in api.refused(PATH, hinged_chain(200))["detail"]
