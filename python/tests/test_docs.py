import doctest
import re
import runpy
from pathlib import Path

import pytest

import rankrm

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_pages(page):
    text = "\n".join(re.findall(r"(?ms)^```pycon\n(.*?)^```", (ROOT / page).read_text("utf-8")))
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    outcome = runner.run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert outcome.attempted and not outcome.failed


def test_package_docstring():
    outcome = doctest.testmod(rankrm)
    assert outcome.attempted and not outcome.failed


def test_the_picture_is_current(capsys):
    runpy.run_path(str(ROOT / "scripts" / "picture.py"), run_name="__main__")
    assert capsys.readouterr().out == (ROOT / "docs" / "img" / "repair.svg").read_text("utf-8")
