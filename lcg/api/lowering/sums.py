"""Multiplies out sums of sums, in time that is linear however often they share a part."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg.api.language.expressions import Sum

if TYPE_CHECKING:
    from collections.abc import Container

    from lcg.api.language.expressions import Expression


def sums_within(root: Sum, whole: Container[Expression]) -> list[Sum]:
    """Each after those within it, and the root last. One that is to stay whole is not entered."""
    order: list[Sum] = []
    seen, stack = {root}, [(root, iter(root._parts))]
    while stack:
        for part in stack[-1][1]:
            if type(part) is Sum and part not in seen and part not in whole:
                seen.add(part)
                stack.append((part, iter(part._parts)))
                break
        else:
            order.append(stack.pop()[0])
    return order


def multiplied_out(sums: list[Sum]) -> tuple[list[int], list[Expression], int]:
    """The coefficients, terms and constant of the last of `sums_within`. Terms keep their written order."""
    factors: dict[Expression, int] = dict.fromkeys(sums, 0)
    factors[sums[-1]] = 1
    for total in reversed(sums):
        for coefficient, part in zip(total._coefficients, total._parts, strict=True):
            if part in factors:
                factors[part] += factors[total] * coefficient
    weights: dict[Expression, int] = {}
    for total in sums:
        factor = factors[total]
        for coefficient, part in zip(total._coefficients, total._parts, strict=True):
            if part not in factors:
                weights[part] = weights.get(part, 0) + factor * coefficient
    return list(weights.values()), list(weights), sum(factors[total] * total._constant for total in sums)
