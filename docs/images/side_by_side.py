#!/usr/bin/env python3
"""Turns the networks of a report into one picture, on a white card that suits light and dark pages.

build/kinreal report examples/four-species.json | docs/images/side_by_side.py >docs/images/four-species.svg
"""
import re
import sys

MARGIN = 18
GAP = 8
HEADER = 44
Picture = tuple[int, int, str]


def pictures_in(markup: str) -> list[Picture]:
    found = re.findall(r'<svg [^>]*?width="(\d+)pt" height="(\d+)pt"[^>]*>(.*?)</svg>', markup, re.S)
    return [(int(width) + 8, int(height) + 8, body) for width, height, body in found]


def stacks_of(pictures: list[Picture], limit: int) -> list[list[Picture]]:
    """Puts each picture below the first ones that leave room for it."""
    stacks: list[list[Picture]] = []
    for picture in pictures:
        for stack in stacks:
            if sum(height + GAP for _, height, _ in stack) + picture[1] <= limit:
                stack.append(picture)
                break
        else:
            stacks.append([picture])
    return stacks


def main() -> None:
    networks = sys.stdin.read().split('<section id="networks">')[1].split("</section>")[0]
    limit = max(height for _, height, _ in pictures_in(networks)) * 11 // 10
    parts, x, bottom = [], MARGIN, 0
    for column in networks.split("<h3>")[1:]:
        title = column.split("</h3>")[0].removeprefix("the ").replace("weakly reversible, ", "")
        figures = re.findall(r"\d+ complexes|\d+ reactions|deficiency \d+", column.split("</p>")[0])
        parts.append(f'<text x="{x}" y="{MARGIN + 12}" font-size="15" font-weight="bold">'
                     f'{title[0].upper()}{title[1:]}</text>'
                     f'<text x="{x}" y="{MARGIN + 31}" font-size="12">{", ".join(figures)}</text>')
        for stack in stacks_of(pictures_in(column), limit):
            y, width = MARGIN + HEADER, max(260, *(picture[0] for picture in stack))
            for own_width, height, body in stack:
                left = x + 4 + (width - own_width) // 2
                parts.append(f'<g transform="translate({left} {y + 4})">{body}</g>'
                             f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="8" fill="none" '
                             f'stroke="#cbd2d9"/>')
                y += height + GAP
            x, bottom = x + width + GAP, max(bottom, y)
        x += 2 * MARGIN
    width, height = x - MARGIN - GAP, bottom - GAP + MARGIN
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
          f'viewBox="0 0 {width} {height}" font-family="Helvetica,Arial,sans-serif" fill="#1f2933">\n'
          f'<rect width="{width}" height="{height}" rx="12" fill="white"/>', *parts, "</svg>", sep="\n")


if __name__ == "__main__":
    main()
