"""Exact correction of rank errors: Reed–Muller, Gabidulin and Reed–Solomon codes, and tables.

>>> import rankrm
>>> code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
>>> word = code.corrupt(code.encode([[1, 4, 3, -3]]), rank=1)
>>> code.decode(word).message
[[1, 4, 3, -3]]

The work is done by the rankrm command, which comes with this package and runs as a child process.
"""

from ._code import Code
from ._errors import InputError, TooFarError
from ._results import Explanation, Rates, Result
from ._tables import protect, repair

__all__ = ["Code", "Explanation", "InputError", "Rates", "Result", "TooFarError", "protect", "repair"]
