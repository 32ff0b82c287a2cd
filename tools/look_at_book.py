"""Look at a built book: `python tools/look_at_book.py BOOK OUT [PAGE ...]`, where a page is the start of its name.

Every page is opened from its file at a phone's width and at a projector's, with its answers unfolded. What goes wrong
is printed. OUT gets each page's screens, tiled into sheets, and each page as a PDF if --pdf is given.
"""

import argparse
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from browser import chromium
from PIL import Image
from playwright.sync_api import Page

# A screen's width and height, the screens across and down a sheet, and their scale in it.
SCREENS = {"phone": (390, 844, 5, 1, 1.0), "projector": (1366, 768, 2, 3, 0.7)}
_FAULTS = r"""() => {
    const found = [], article = document.querySelector('article'), edge = article.getBoundingClientRect().right + 12;
    const scrolls = e => e != article && (getComputedStyle(e).overflowX != 'visible' || scrolls(e.parentElement));
    if (document.documentElement.scrollWidth > innerWidth) found.push('the page scrolls sideways');
    for (const e of article.querySelectorAll(':not(svg *, mjx-assistive-mml *)'))
        if (e.getBoundingClientRect().right > edge && !scrolls(e.parentElement))
            found.push(`sticks out: ${e.outerHTML.slice(0, 90)}`);
    for (const e of article.querySelectorAll('[data-mml-node=merror], [data-mml-node=mtext][fill=red]'))
        found.push(`bad mathematics: ${e.dataset.mjxError ?? ''} ${e.closest('.math').textContent.slice(0, 90)}`);
    const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const {data, parentElement} = texts.currentNode;
        if (!parentElement.closest('pre, code, style, noscript') && /\$|\\[a-z]{2}|\*\*\w|<\/|&\w+;|\]\(/.test(data))
            found.push(`not typeset: ${data.slice(0, 90)}`);
    }
    for (const e of article.querySelectorAll('.rc-fault, .rc-trouble:not(:empty), .output.traceback, .stderr'))
        found.push(`shows an error: ${e.textContent.slice(0, 90)}`);
    for (const e of article.querySelectorAll('a[href^="#"]'))
        if (e.hash && !document.getElementById(decodeURIComponent(e.hash.slice(1)))) found.push(`dead link: ${e.hash}`);
    for (const e of article.querySelectorAll('img[alt^=_images], img:not([alt])'))
        found.push(`no description: ${e.src}`);
    for (const svg of article.querySelectorAll('.rc-figure > svg')) {
        const scale = svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
        for (const e of innerWidth < 600 && scale ? svg.parentElement.querySelectorAll('text') : [])
            if (parseFloat(getComputedStyle(e).fontSize) * scale < 11) found.push(`under 11 px: ${e.textContent}`);
    }
    return found;
}"""


def barriers(page: Page, within: str = "html") -> list[str]:
    """What axe-core finds serious or critical by WCAG 2.1 AA."""
    options = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"], "preload": False}
    return [
        f"{found['id']}: {node['html'][:120]} {node['failureSummary']}"
        for found in Axe().run(page, within, options).response["violations"]
        for node in found["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


def faults(page: Page, path: Path) -> list[str]:
    """Open a page, unfold it, load every explorer, and say what is wrong."""
    found: list[str] = []
    inside = path.resolve().parent.as_uri(), "data:", "blob:"
    page.on("pageerror", lambda error: found.append(f"script error: {error}"))
    page.on("console", lambda said: found.append(f"console: {said.text}") if said.type == "error" else None)
    page.on("request", lambda asked: None if asked.url.startswith(inside) else found.append(f"outside: {asked.url}"))
    page.set_default_timeout(120_000)
    page.goto(path.resolve().as_uri())
    page.wait_for_selector("body[data-typeset]")
    # A section that is out of view would keep the height that it had while folded.
    page.add_style_tag(content="article * { content-visibility: visible !important }")
    page.evaluate("for (const e of document.querySelectorAll('details, .rc-hint')) e.open = !(e.hidden = false)")
    for player in page.locator(".rc-player").all():
        player.scroll_into_view_if_needed()
        page.wait_for_function("e => 'ready' in e.dataset", arg=player.element_handle())
    for address in page.eval_on_selector_all("a[href]", "links => links.map(a => a.getAttribute('href'))"):
        if ":" not in address and not (path.parent / address.partition("#")[0]).exists():
            found.append(f"dead link: {address}")
    return found + page.evaluate(_FAULTS) + barriers(page)


def _sheets(page: Page, screen: str) -> Iterator[Image.Image]:
    width, height, across, down, scale = SCREENS[screen]
    size = round(width * scale), round(height * scale)
    tops = range(0, page.evaluate("document.documentElement.scrollHeight"), height - 60)
    for first in range(0, len(tops), across * down):
        sheet = Image.new("RGB", (across * (size[0] + 4), down * (size[1] + 4)), "grey")
        for number, top in enumerate(tops[first : first + across * down]):
            page.evaluate("top => scrollTo(0, top)", top)
            shot = Image.open(io.BytesIO(page.screenshot(type="jpeg"))).resize(size, Image.Resampling.LANCZOS)
            sheet.paste(shot, (number % across * (size[0] + 4), number // across * (size[1] + 4)))
        yield sheet


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("book", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("pages", nargs="*")
    parser.add_argument("--pdf", action="store_true")
    parser.add_argument("--no-sheets", action="store_true")
    given, count = parser.parse_intermixed_args(), 0
    given.out.mkdir(parents=True, exist_ok=True)
    with chromium() as browser:
        for path in sorted(p for p in given.book.glob("*.html") if p.name.startswith(tuple(given.pages) or "")):
            for screen, (width, height, *_) in SCREENS.items():
                with browser.new_context(viewport={"width": width, "height": height}, offline=True) as context:
                    count += len(found := faults(page := context.new_page(), path))
                    print(f"{path.stem}, {screen}:", "\n    ".join(["", *found[:12]]) or "fine", flush=True)
                    for number, sheet in enumerate(() if given.no_sheets else _sheets(page, screen), 1):
                        sheet.save(given.out / f"{path.stem}-{screen}-{number}.png")
                    if given.pdf and screen == "projector":
                        page.evaluate("for (const e of document.querySelectorAll('details')) e.open = false")
                        page.evaluate("for (const e of document.querySelectorAll('.rc-hint')) e.hidden = true")
                        page.pdf(path=given.out / f"{path.stem}.pdf", format="A4")
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main())
