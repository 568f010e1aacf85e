"""Prints the README's picture of a repair, from a real decoding:

    scripts/python.sh -- scripts/picture.py > docs/img/repair.svg
"""

from __future__ import annotations

import rankrm

CELL, HEIGHT, GAP, TOP = 33, 26, 36, 52
SIDE = 8
WRONG, MENDED = "#f6c9b0", "#c5e4f7"


def panel(place: int, title: str, note: str, rows: list[list[int]], error: list[list[int]], colour: str) -> str:
    """Draw a matrix, with the cells that the error changed in a colour."""
    left = 12 + place * (SIDE * CELL + GAP)
    middle = left + SIDE * CELL // 2
    parts = [f'<text x="{middle}" y="22" font-size="15" font-weight="bold">{title}</text>',
             f'<text x="{middle}" y="41" font-size="13">{note}</text>']
    if place:
        parts.append(f'<text x="{left - GAP // 2}" y="{TOP + SIDE * HEIGHT // 2 + 8}" font-size="24">→</text>')
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            x, y = left + j * CELL, TOP + i * HEIGHT
            fill = colour if error[i][j] else "#eef1f4"
            parts.append(f'<rect x="{x}" y="{y}" width="{CELL - 1}" height="{HEIGHT - 1}" fill="{fill}"/>'
                         f'<text x="{x + CELL // 2}" y="{y + 17}">{str(value).replace("-", "−")}</text>')
    return "\n".join(parts)


def main() -> None:
    """Overwrite two rows and a column of a codeword, decode it, and draw the three stages."""
    code = rankrm.Code("Q(sqrt2,sqrt3,sqrt5)", order=0)
    sent = code.encode([[7, -3, 4, 1, -5, 2, 6, -2]])
    received = [[(37 * i + 59 * j * j + 11) % 199 - 99 if i in (1, 5) or j == 2 else x for j, x in enumerate(row)]
                for i, row in enumerate(sent)]
    result = code.decode(received)
    width, height = 3 * SIDE * CELL + 2 * GAP + 24, TOP + SIDE * HEIGHT + 12
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
          'font-family="Liberation Sans,Arial,Helvetica,sans-serif" font-size="12" text-anchor="middle">')
    print('<rect width="100%" height="100%" fill="#fff"/>')
    print(panel(0, "Encoded", "a codeword", sent, [[0] * SIDE] * SIDE, ""))
    print(panel(1, "Damaged", "the decoder is not told where", received, result.error, WRONG))
    print(panel(2, "Repaired", f"the error had rank {result.rank}", result.codeword, result.error, MENDED))
    print("</svg>")


if __name__ == "__main__":
    main()
