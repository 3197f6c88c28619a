"""mslcp as a solver for CVXPY: `problem.solve(solver=MSLCP())`."""

import itertools
import weakref
from typing import Any

import cvxpy.settings as keys
import numpy as np
from cvxpy.constraints import SOC, NonNeg, SvecPSD, Zero
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values
from cvxpy.utilities.psd_utils import TriangleKind

from mslcp import _jvm, _request
from mslcp._rounding import ComplexEquations

__all__ = ["MSLCP"]

_STATUSES = {
    "solved": keys.OPTIMAL,
    "nearly-solved": keys.OPTIMAL_INACCURATE,
    "infeasible": keys.INFEASIBLE,
    "iteration-limit": keys.USER_LIMIT,
    "time-limit": keys.USER_LIMIT,
}


class _Series:
    """Stands for the solves of one problem in the JVM, which frees them when this is collected."""

    _numbers = itertools.count()

    def __init__(self) -> None:
        self.key = str(next(self._numbers))
        weakref.finalize(self, _jvm.tell, {"release": self.key})

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A copy of a problem begins a series of its own."""
        return _Series, ()


class MSLCP(ConicSolver):
    """Takes zero, nonnegative, second-order and semidefinite cones, and quadratic objectives.

    `Problem.solve` passes it the options of `mslcp.solve`. Its `solver_stats.extra_stats` is the
    command's summary, with the ray of an unbounded problem under "ray".
    """

    SUPPORTED_CONSTRAINTS = [Zero, NonNeg, SOC, SvecPSD]
    PSD_TRIANGLE_KIND = TriangleKind.LOWER
    PSD_SQRT2_SCALING = True

    def __init__(self) -> None:
        super().__init__()
        self._complex = ComplexEquations(self)

    def __eq__(self, other: object) -> bool:
        """CVXPY keeps a compiled problem only while it is given an equal solver."""
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        return "MSLCP"

    def import_solver(self) -> None:
        """There is nothing to import: the JVM starts with the first solve."""

    def supports_quad_obj(self) -> bool:
        return True

    def cite(self, data: Any) -> str:
        return "@misc{mslcp, title = {mslcp: complementarity problems over symmetric cones}}"

    def can_solve(self, problem_form: Any) -> bool:
        """Only here does CVXPY show a solver the problem as its user stated it."""
        self._complex.note(problem_form._problem.constraints)
        return bool(super().can_solve(problem_form))

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Keeps the zeros that parameters happen to give, so that the patterns stay the same."""
        problem, data, inverse = self._prepare_data_and_inv_data(problem)
        quadratic = problem.P is not None
        *hessian, linear, constant, matrix, offset = problem.apply_parameters(
            keep_zeros=bool(problem.parameters), quad_obj=quadratic
        )
        matrix, offset = self._complex.without_rounding(inverse[self.EQ_CONSTR], matrix, offset)
        # As for CVXPY's own solvers, b - Ax lies in the cones.
        data |= {keys.C: linear, keys.A: -matrix, keys.B: offset, keys.OFFSET: constant}
        return data | ({keys.P: hessian[0]} if quadratic else {}), inverse

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, object],
        solver_cache: dict[str, Any] | None = None,
    ) -> dict[str, Any]:
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        constraints = _constraints(data)
        fields = constraints | _objective(data)
        if solver_cache is not None:
            if self.name() not in solver_cache:
                solver_cache[self.name()] = _Series()
            fields["series"] = solver_cache[self.name()].key
        answer = _request.send(fields | ({"warm": ""} if warm_start else {}), verbose, options)
        if answer["summary"]["status"] != "dual-infeasible":
            return answer | {
                "status": _STATUSES.get(answer["summary"]["status"], keys.SOLVER_ERROR)
            }
        # A ray shows that a problem is unbounded only if it has a feasible point.
        aimless = {"c": np.zeros_like(answer["x"]), "constant": np.zeros(1)}
        search = _request.send(constraints | aimless, False, options)
        if search["summary"]["status"] == "infeasible":
            return search | {"status": keys.INFEASIBLE}
        answer["summary"]["ray"] = answer["x"]
        feasible = search["summary"]["status"] == "solved"
        return answer | {"status": keys.UNBOUNDED if feasible else keys.INFEASIBLE_OR_UNBOUNDED}

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        summary, status = solution["summary"], solution["status"]
        statistics = {
            keys.SOLVE_TIME: summary["solveSeconds"],
            keys.NUM_ITERS: summary["iterations"],
            keys.EXTRA_STATS: summary,
        }
        duals = {}
        if "ray" not in summary:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = get_dual_values(solution["y"], extract_dual_value, constraints)
        if status not in keys.SOLUTION_PRESENT:
            return failure_solution(status, statistics, duals)
        values = {inverse_data[self.VAR_ID]: solution["x"]}
        return Solution(status, summary.get("objective", np.nan), values, duals, statistics)


def _constraints(data: dict[str, Any]) -> dict[str, Any]:
    sizes = data[ConicSolver.DIMS]
    matrix, offset = _request.matrix(data[keys.A], "A"), _request.vector(data[keys.B], "b")
    matrix["A"] = -matrix["A"]
    absent = np.flatnonzero(offset[sizes.zero : sizes.zero + sizes.nonneg] == np.inf) + sizes.zero
    if absent.size:
        # An infinite limit becomes 1 ≥ 0, which keeps the rows' places and the pattern.
        matrix["A"][np.isin(matrix["A.rows"], absent)] = 0
        offset = offset.copy()
        offset[absent] = 1
    cones = [("zero", sizes.zero), ("nonnegative", sizes.nonneg)]
    cones += [("second-order", size) for size in sizes.soc] + [("psd", n) for n in sizes.psd]
    return {**_request.cones(cones), **matrix, "b": offset}


def _objective(data: dict[str, Any]) -> dict[str, Any]:
    fields = {
        "c": _request.vector(data[keys.C], "c"),
        "constant": _request.vector(data[keys.OFFSET], "constant"),
    }
    return fields | (_upper_triangle(_request.matrix(data[keys.P], "P")) if keys.P in data else {})


def _upper_triangle(whole: dict[str, Any]) -> dict[str, Any]:
    """Rounding may leave P short of symmetric. SciPy's triu takes as long as a tiny solve."""
    starts, rows = whole["P.starts"], whole["P.rows"]
    kept = np.flatnonzero(rows <= np.repeat(np.arange(len(starts) - 1), np.diff(starts)))
    return whole | {
        "P": whole["P"][kept],
        "P.rows": rows[kept],
        "P.starts": kept.searchsorted(starts),
    }
