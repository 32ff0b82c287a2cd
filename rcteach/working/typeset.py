"""Numbers and labels as a reader sees them. Everywhere in the package, `f_ck` in a text means a subscript."""

import math
import re
from html import escape

from ..units import SIZES, printed

WIDGET = "application/vnd.jupyter.widget-view+json"  # The type of a notebook output that is a live widget.
SUBSCRIPT = re.compile(r"(?<![A-Za-z_])([A-Za-zΑ-ωØ])_([A-Za-z0-9α-ω]+(?:,[A-Za-z0-9α-ω]+)*)")
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figures(value: float, digits: int = 4, latex: bool = False) -> str:
    """`value` to `digits` significant figures, without trailing zeros. A half goes away from zero."""
    if math.isnan(value):
        return "nan"
    if math.isinf(value):
        return ("-" if value < 0 else "") + (r"\infty" if latex else "∞")
    if value == 0:
        return "0"
    # Twelve figures clear the error of binary arithmetic from a half such as 45.675. The factor then tips it outward.
    mantissa, exponent = f"{float(f'{value:.11e}') * (1 + 1e-15):.{digits - 1}e}".split("e")
    power = int(exponent)
    if -5 < power < 6:
        text = f"{float(f'{mantissa}e{power}'):.{max(digits - 1 - power, 0)}f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return rf"{mantissa} \times 10^{{{power}}}" if latex else f"{mantissa}×10{str(power).translate(RAISED)}"


def size(unit: str) -> float:
    """How many of the package's own units (N, mm, MPa) make one display unit."""
    return SIZES.get(unit) or SIZES.get(printed(unit), 1.0)


def quantity(value: float, unit: str = "", digits: int = 4) -> str:
    """A value given in N, mm and MPa, shown in `unit`: `quantity(110e6, "kN·m")` is "110 kN·m"."""
    if unit in ("kN", "kN·m") and abs(value) < 1e-7 * size(unit):  # Forces that cancel leave only rounding noise.
        value = 0.0
    return f"{figures(value / size(unit), digits)}{'' if unit in ('', '°') else ' '}{unit}"


def html(text: str) -> str:
    """`text` made safe for a page, with its subscripts lowered."""
    return SUBSCRIPT.sub(r"\1<sub>\2</sub>", escape(text, quote=False))


def page(title: str, body: str) -> str:
    """A page that needs nothing else to show or to print. `body` is HTML."""
    style = (
        "body{font:15px/1.4 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em;"
        "color:#111;background:#fff}"
        "table{border-collapse:collapse;width:100%}"
        "td,th{padding:.2em .5em;border-bottom:1px solid #ddd;text-align:left}"
        "svg{width:100%;height:auto}tr{break-inside:avoid}h2{break-after:avoid}@page{size:A4;margin:15mm}"
        "@media print{body{font-size:9pt;margin:0}}"
    )
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{style}</style>'
    return (
        f'<!doctype html>\n<html lang="en"><head>{head}</head><body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n'
    )


def markdown(text: str) -> str:
    """As `html`, with Markdown's and MathJax's special characters made plain too."""
    return re.sub(r"[\\`*_\[\]|~]", lambda found: f"&#{ord(found[0])};", html(text)).replace("$", r"\\$")
