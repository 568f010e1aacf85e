"""SageMath's own Gabidulin and Reed–Solomon codes."""

from __future__ import annotations

from . import _sage
from ._errors import InputError
from ._sage import Sage


def is_code(value: object) -> bool:
    """Report whether a value is any code of SageMath's."""
    return _sage.owns(value) and hasattr(value, "encoders_available")


def is_gabidulin(code: Sage) -> bool:
    """Tell a Gabidulin code from the others."""
    return hasattr(code, "twisting_homomorphism")


def dual_of(code: Sage) -> Sage:
    """Return the dual of a code, or None if there is no code or SageMath cannot make that."""
    try:
        return None if code is None or code.dimension() == code.length() else code.dual_code()
    except ValueError:  # It needs a coercion from the subfield.
        return None


def keys_of(code: Sage, others: dict[str, object]) -> dict[str, object]:
    """Return the keys of the code with the same generator matrix, and some others."""
    keys: dict[str, object]
    if is_gabidulin(code):
        keys = {"family": "gabidulin", "subfield": code.sub_field()}
    elif hasattr(code, "column_multipliers"):
        keys = {"family": "reed-solomon", "multipliers": code.column_multipliers()}
    else:
        raise InputError(f"{code} is neither a Gabidulin nor a generalized Reed–Solomon code")
    keys.update(dimension=code.dimension(), points=code.evaluation_points())
    for key in keys.keys() & others.keys():
        raise InputError(f"SageMath's code already has its {key}")
    return {**keys, **others}
