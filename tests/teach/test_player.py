"""Explorers without a kernel: which frames are drawn ahead, and the page that shows them."""

import re

import matplotlib.pyplot as plt
import pytest
from look_at_book import barriers
from playwright.sync_api import expect

from rcteach import views
from rcteach.teach.drawing import grid, marks
from rcteach.teach.drawing.controls import Choice, Readout, Slider
from rcteach.teach.drawing.explorer import Design, Explorer
from rcteach.teach.drawing.inline import figure
from rcteach.teach.reproduce import table


@pytest.mark.parametrize("name", views.designs())
def test_the_grid_moves_what_it_must_and_holds_every_published_case(name):
    explorer = views.explore(name)
    controls, cases = explorer.design.controls, explorer.design.cases.values()
    found = grid.choose(controls, explorer.start, cases)
    settings = list(found)
    assert len(settings) == found.size <= 1200 + len(found.apart) and explorer.start in settings
    assert all({**explorer.start, **case} in settings for case in cases)
    for key, control in controls.items():
        if key in ("rho", "fck", "s") and isinstance(control, Slider):
            assert len(found.stops[key]) >= 3
        assert all(control.check(key, value) == value for value in found.stops.get(key, ()))


def test_wishes_are_granted_in_their_order_while_there_is_room():
    controls = {name: Slider(0, 100, 1, 50) for name in "abcdefgh"}
    start = dict.fromkeys(controls, 50)
    found = grid.choose(controls, start, [{"h": 13}], [{"a": 37, "c": 91}, "e", *"bdfg"], frames=500)
    assert found.holds({"a": 37, "c": 91, "h": 13}) and set(found.stops) == set("aceh") and found.size <= 600


def test_a_slider_with_a_billion_steps_is_thinned_without_listing_them():
    assert 400 < grid.choose({"a": Slider(0, 1e9, 1, 5)}, {"a": 5}).size <= 1200


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, r"1002001 frames \(1001 of a × 1001 of b\).*grid=1000"),
        ({"grid": {"a": (0, 1000, 1e-6)}}, "at most 5000"),
        ({"grid": 10**6}, "grid = 1000000 .* 10 to 5000"),
        ({"grid": {"c": [1]}}, "control"),
        ({"grid": {"a": [2000]}}, "a = 2000"),
        ({"grid": {"a": 3}}, "a list of values"),
    ],
)
def test_a_bad_grid_is_refused_before_a_frame_is_drawn(options, message, tmp_path):
    drawn = []
    explorer = views.sliders(lambda a, b: drawn.append(a), a=(0, 1000), b=(0, 1000))
    with pytest.raises(ValueError, match=message):
        explorer.save(tmp_path / "page.html", **options)
    assert not drawn and not list(tmp_path.iterdir())


def test_a_page_replaces_no_file_and_heavy_figures_are_refused(tmp_path):
    (path := tmp_path / "page.html").write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        views.explore("first-beam").save(path)
    with pytest.raises(ValueError, match=r"MB.*Add grid=\d+"):
        views.sliders(lambda a: plt.plot([0, a])[0], a=(1, 5000)).save(path, overwrite=True)
    assert path.read_text() == "mine"


def test_the_strips_for_a_phone_cover_the_picture_and_cut_no_panel():
    explorer = views.explore("bending-resistance")
    picture = explorer.frame(explorer.start)[0]
    strips = re.findall(r'rc-strip" viewBox="(\d+) \S+ (\d+)', figure(picture, "one", steady=True))
    assert len(strips) > 1 and sum(int(width) for _, width in strips) == picture.size[0]
    assert {int(left) for left, _ in strips} <= {panel.frame.outer[0] for panel in picture.panels}


@pytest.mark.parametrize("colour", [marks.RED, marks.AMBER, marks.GREEN, marks.PURPLE, marks.BLUE, marks.GREY])
def test_lettering_of_every_colour_has_enough_contrast_by_axe(browser, colour):
    ink = marks.lettering("x", (0, 0, 9, 9), 15, "left", colour).fill
    grounds = (marks.WHITE, marks.CONCRETE, table.LIT, table.OWN)
    with browser.new_page() as page:
        page.set_content("".join(f'<p style="color:{ink};background:{ground}">Words</p>' for ground in grounds))
        assert barriers(page, "p") == []
        page.set_content(f'<p style="color:{colour};background:{marks.CONCRETE}">Words</p>')
        assert len(barriers(page, "p")) == 1


@pytest.fixture
def opened(browser, tmp_path):
    with browser.new_context(offline=True) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda asked: asked.url.endswith("page.html") or errors.append(asked.url))

        def open_(explorer, **options):
            explorer.save(tmp_path / "page.html", **options)
            page.goto((tmp_path / "page.html").as_uri())
            page.wait_for_selector(".rc-player[data-ready]")
            return page

        yield open_
        assert errors == []


def test_every_frame_of_a_saved_page_is_the_live_explorers(opened):
    explorer, rhos, strengths = views.explore("bending-resistance"), [0.3, 1.01, 2, 4], [12, 25, 90]
    page = opened(explorer, grid={"rho": rhos, "fck": strengths})
    for across, rho in enumerate(rhos):
        for down, fck in enumerate(strengths):
            page.fill("[name=rho]", str(across))
            page.fill("[name=fck]", str(down))
            picture, readout = explorer.frame(explorer.start | {"rho": rho, "fck": fck})
            assert page.locator(".rc-value").all_inner_texts() == [str(rho), str(fck)]
            assert page.locator(".rc-numbers b").all_inner_texts() == list(readout.values.values())
            drawn = page.eval_on_selector_all(".rc-figure path", "all => all.map(path => path.getAttribute('d'))")
            assert drawn == re.findall(r' d="(.*?)"', "".join(picture.layers()))
    expect(page.locator(".rc-fixed")).to_contain_text("500 MPa")
    page.click("text=Reset")
    assert page.locator(".rc-value").all_inner_texts() == ["1.01", "25"]


def test_a_published_case_lights_its_column(opened):
    explorer = views.explore("cubic-fit")
    page = opened(explorer, grid=20)
    for name, case in explorer.design.cases.items():
        page.select_option(".rc-case", label=name)
        expect(page.locator(".rc-under th", has_text="▼")).to_contain_text(f"{case['fck']:g}")
    page.press("[name=fck]", "Home")
    assert page.input_value(".rc-case") == "choose…"


@pytest.mark.parametrize("frames", [10, 60, 200, 1000])
def test_a_slider_that_takes_over_never_moves_without_its_switch(frames):
    zones = views.reproduce("table-3")
    stops = grid.choose(zones.design.controls, zones.start, (), ["xi"], frames, zones.design.sets).stops
    assert "by" in stops if "xi" in stops else frames < 200


def test_a_slider_takes_over_when_it_is_moved_and_every_zone_can_be_reached(opened):
    page = opened(views.reproduce("table-3"), grid={"rho": [0.6, 1.2], "xi": [0.44, 1.4]})
    for name, key, zone, by in (("xi", "End", "4", "the ξ slider"), ("rho", "Home", "1b", "ρ and the concrete")):
        page.press(f"[name={name}]", key)
        expect(page.locator(".rc-verdict")).to_contain_text(f"In zone {zone} ")
        assert page.input_value("[name=by]") == by
    assert "In the picture: w = " in page.locator(".rc-player").aria_snapshot() and barriers(page) == []
    for zone in ("1a", "1b", "2", "3", "4"):
        page.select_option(".rc-case", label=f"zone {zone}")
        expect(page.locator(".rc-verdict")).to_contain_text(f"In zone {zone}")


def test_a_case_that_is_off_the_grid_shows_its_own_values(opened):
    controls = {"a": Slider(0, 10, 1, 0, "a"), "b": Slider(0, 10, 1, 1, "b"), "c": Choice("c", ["x", "y"])}
    design = Design("", "", "", "", lambda _, a, b, c: Readout({c: f"{a * b:g}"}), controls, {"far": {"a": 7, "b": 3}})
    page = opened(Explorer(design, {}), grid={"a": [0, 5, 10], "c": ["x", "y"]})

    def shown():
        return [page.inner_text(part) for part in (".rc-value", ".rc-fixed span", ".rc-numbers")]

    page.select_option(".rc-case", label="far")
    assert shown() == ["7", "b = 3", "x = 21"]
    page.select_option("[name=c]", label="y")
    assert shown() == ["5", "b = 1", "y = 5"]


def test_your_own_function_is_saved_whole_and_its_text_stays_text(opened):
    odd = '</script><b id="odd">$ & "'

    def mine(n=2, reset=False, kind=odd, note=odd):
        print(note)
        return {"cube": -(n**3) if reset else n**3, "kind": kind}

    page = opened(views.sliders(mine, n=(1, 4), kind=[odd, "plain"]))
    page.press("[name=n]", "ArrowRight")
    page.select_option("[name=reset]", label="yes")
    assert page.locator(".rc-numbers b").all_inner_texts() == ["−27", odd]
    assert page.inner_text("pre") == odd and not page.locator("#odd").count()
    page.click("button")
    assert page.locator(".rc-numbers b").first.inner_text() == "8"
