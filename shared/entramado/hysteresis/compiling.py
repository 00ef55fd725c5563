"""Compiles step-by-step loops. Importing this module imports Numba: do it late."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

C = TypeVar("C", bound=Callable[..., Any])


def compiled(function: C) -> C:
    """Keep the machine code on disk where there is a folder to write to."""
    try:
        return numba.njit(function, cache=True, nogil=True, error_model="numpy")
    except RuntimeError:
        return numba.njit(function, nogil=True, error_model="numpy")
