from pathlib import Path

import cvxpy as cp
import pytest

import mslcp
from mslcp.cvxpy import MSLCP


def test_a_zero_corner_beside_a_nonzero_entry_is_infeasible():
    x = cp.Variable((2, 2), PSD=True)
    problem = cp.Problem(cp.Minimize(x[1, 1]), [x[0, 0] == 0, x[0, 1] == 1])
    problem.solve(solver=MSLCP())
    assert problem.status == cp.INFEASIBLE


def test_a_file_that_is_solved_on_a_face_gives_its_steps():
    answer = mslcp.solve_file(Path(__file__).parents[2] / "testdata/version-3/ladder.dat-s")
    assert answer.objective == pytest.approx(3)
    assert [step["indices"].tolist() for step in answer.vectors["face"]] == [[0], [1], [2], [3]]
