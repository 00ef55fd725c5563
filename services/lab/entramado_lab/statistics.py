"""The scatter of test results, and their characteristic values by EN 14358 and ASTM D2915."""

import math
from collections.abc import Sequence

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.schemas.lab.series import (
    CharacteristicAnswer,
    CharacteristicRequest,
    Comparison,
    Distribution,
    Limits,
    Method,
    Spread,
)
from entramado.sheet import Sheet
from entramado.units.kinds import Kind, Quantity
from entramado_lab.properties import inner, shown

FEWEST = 3
FEWEST_NONPARAMETRIC = 28
CLAUSES = {"en14358": "EN 14358:2016", "astm_d2915": "ASTM D2915"}
_Z_95 = 1.6448536269514722


def spread(values: Sequence[float], kind: Kind | None) -> Spread:
    mean, s = float(np.mean(values)), float(np.std(values, ddof=1))
    return Spread(
        count=len(values),
        mean=shown(mean, kind),
        standard_deviation=shown(s, kind),
        cov=s / abs(mean) if abs(mean) > 1e-30 else None,
        least=shown(min(values), kind),
        most=shown(max(values), kind),
    )


def require_specimens(count: int, needed: int = FEWEST) -> None:
    if count < needed:
        raise InvalidInput(
            tr(
                "Too few specimens: at least {needed} are needed, and there are {count}.",
                needed=needed,
                count=count,
            )
        )


def tolerance_factor(n: int) -> float:
    """K of ASTM D2915, for 95 % content at 75 % confidence."""
    from scipy.special import nctdtrit

    return float(nctdtrit(n - 1, _Z_95 * math.sqrt(n), 0.75)) / math.sqrt(n)


def order_rank(n: int) -> int:
    """The largest r for which the r-th lowest of n is under the 5 % value, at 75 % confidence."""
    from scipy.special import bdtrc

    return int((bdtrc(np.arange(n), n, 0.05) >= 0.75).sum())


def limits(
    values: Sequence[float],
    kind: Kind | None,
    method: Method,
    distribution: Distribution,
    sheet: Sheet,
    x: str = "x",
) -> Limits:
    """Writes its steps on `sheet`; the lower limit is the symbol `x` with `_05`."""
    n, clause = len(values), CLAUSES[method]
    require_specimens(n, FEWEST_NONPARAMETRIC if distribution == "nonparametric" else FEWEST)
    sheet.read(f"n_{x}", tr("Number of specimens"), float(n), clause)
    factor = rank = None
    if distribution == "nonparametric":
        if method == "en14358":
            raise InvalidInput(tr("The non-parametric limit is offered under “astm_d2915” only."))
        rank, ordered = order_rank(n), sorted(values)
        lower, upper = ordered[rank - 1], ordered[-rank]
        title = tr("Result number {rank}, counting from the lowest", rank=rank)
        sheet.read(f"{x}_05", title, lower, clause, kind)
    else:
        if method == "en14358":
            factor = (6.5 * n + 6) / (3.7 * n - 3)
            formula = f"(6.5·n_{x} + 6)/(3.7·n_{x} − 3)"
            sheet.let(f"k_{x}", tr("Tolerance factor"), formula, factor, clause)
        else:
            factor = sheet.read(f"k_{x}", tr("Tolerance factor"), tolerance_factor(n), clause)
        parametric = _lognormal if distribution == "lognormal" else _normal
        lower, upper = parametric(values, kind, method, sheet, x)
    return Limits(
        method=method,
        distribution=distribution,
        lower=shown(lower, kind),
        upper=shown(upper, kind),
        factor=factor,
        rank=rank,
    )


def _normal(
    values: Sequence[float], kind: Kind | None, method: Method, sheet: Sheet, x: str
) -> tuple[float, float]:
    clause, k = CLAUSES[method], sheet[f"k_{x}"]
    mean = sheet.read(f"{x}_mean", tr("Mean of the results"), float(np.mean(values)), clause, kind)
    s = sheet.read(f"s_{x}", tr("Standard deviation"), float(np.std(values, ddof=1)), clause, kind)
    scatter = f"s_{x}"
    if method == "en14358":
        s, scatter = max(s, 0.05 * abs(mean)), f"max(s_{x}, 0.05·abs({x}_mean))"
    formula = f"{x}_mean − k_{x}·{scatter}"
    return sheet.let(f"{x}_05", tr("5 % value"), formula, mean - k * s, clause, kind), mean + k * s


def _lognormal(
    values: Sequence[float], kind: Kind | None, method: Method, sheet: Sheet, x: str
) -> tuple[float, float]:
    if min(values) <= 0:
        raise InvalidInput(tr("A lognormal distribution needs every result to be above zero."))
    clause, k, logarithms = CLAUSES[method], sheet[f"k_{x}"], np.log(values)
    median, s = math.exp(logarithms.mean()), float(logarithms.std(ddof=1))
    if s > 5:
        raise InvalidInput(tr("The results differ by orders of magnitude. Check their units."))
    sheet.read(f"{x}_geo", tr("Geometric mean of the results"), median, clause, kind)
    sheet.read(f"s_{x}", tr("Standard deviation of their logarithms"), s, clause)
    scatter = f"s_{x}"
    if method == "en14358":
        s, scatter = max(s, 0.05), f"max(s_{x}, 0.05)"
    formula, lower = f"{x}_geo·exp(−k_{x}·{scatter})", median * math.exp(-k * s)
    return sheet.let(f"{x}_05", tr("5 % value"), formula, lower, clause, kind), median * math.exp(
        k * s
    )


def characteristic_values(request: CharacteristicRequest) -> CharacteristicAnswer:
    sheet = Sheet()
    with inside("values"):
        require_specimens(
            len(request.values),
            FEWEST_NONPARAMETRIC if request.distribution == "nonparametric" else FEWEST,
        )
        kind = _kind(request.values[0])
        values = _alike(request.values, kind)
        found = limits(values, kind, request.method, request.distribution, sheet)
    answer = CharacteristicAnswer(**dict(spread(values, kind)), **dict(found), steps=sheet.steps())
    if request.method == "astm_d2915":
        answer.recalls("ASTM D2915")
    if inner(found.lower) <= 0 < min(values):
        answer.warn(
            "limit_not_positive", tr("The scatter is so wide that the limit is not above zero.")
        )
    if request.compare_with is not None:
        with inside("compare_with"):
            require_specimens(len(request.compare_with), 2)
            answer.comparison = _compare(values, _alike(request.compare_with, kind), kind)
    return answer


def _kind(result: Quantity | float) -> Kind | None:
    return result.kind if isinstance(result, Quantity) else None


def _alike(results: Sequence[Quantity | float], kind: Kind | None) -> list[float]:
    for index, result in enumerate(results):
        own = _kind(result)
        if (own and own.dimension) != (kind and kind.dimension):
            raise InvalidInput(tr("This result's unit is not of the first one's kind."), index)
    return [inner(result) for result in results]


def _compare(first: list[float], second: list[float], kind: Kind | None) -> Comparison:
    from scipy.special import stdtr

    shares = [float(np.var(group, ddof=1)) / len(group) for group in (first, second)]
    mean, other = float(np.mean(first)), float(np.mean(second))
    p_value = None
    if (variance := sum(shares)) > 1e-60:
        freedom = variance**2 / (
            shares[0] ** 2 / (len(first) - 1) + shares[1] ** 2 / (len(second) - 1)
        )
        p_value = 2 * float(stdtr(freedom, -abs(mean - other) / math.sqrt(variance)))
    ratio = mean / other if abs(other) > 1e-30 else None
    return Comparison(**dict(spread(second, kind)), ratio=ratio, p_value=p_value)
