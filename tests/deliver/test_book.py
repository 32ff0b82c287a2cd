"""The book: a part of it is built, and read in Chromium from its files with the network off."""

import re
import shutil

import nbformat
import pytest
from look_at_book import barriers, faults
from marionette_driver.keys import Keys
from markdown_it import MarkdownIt
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from rcteach import Concrete, views
from rcteach.cli import main
from rcteach.deliver.book import folder, forms, front, kept, lesson, links, reference, search, site
from rcteach.deliver.book.running import Run
from rcteach.deliver.serving.lessons import fingerprint, originals
from rcteach.derive import materials
from rcteach.teach.exercises.exercise import catalogue, find
from rcteach.teach.exercises.form import record
from rcteach.working.formula import Formula

LESSON = next(path for path in originals() if path.name.startswith("02"))
PAGE = f"{LESSON.stem}.html"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    target = tmp_path_factory.mktemp("book") / "a folder, ü"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kept, "user_cache_path", lambda name: target.with_name("cache"))
        assert main(["book", str(target), "--lessons", "2", "--frames", "40"]) == 0
    return target


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}, offline=True) as context:
        yield context.new_page()


def test_the_book_has_its_pages_and_the_notebook(book):
    assert {path.stem for path in book.glob("*.html")} == {
        *("index", "search", "notation", "formulas", "errata", "assumptions", "validation"),
        LESSON.stem,
    }
    assert (book / "notebooks" / LESSON.name).read_bytes() == LESSON.read_bytes()
    text = (book / PAGE).read_text("utf-8")
    assert text.count("every cell has been run") == 1 and "in a new cell" not in text and "tested:" not in text
    assert text.count('class="rc-answer"') == LESSON.read_text("utf-8").count('"question(')


@pytest.mark.parametrize("name", [PAGE, "formulas.html"])
def test_a_page_fits_a_phone_is_typeset_and_asks_the_network_for_nothing(book, page, name):
    page.set_viewport_size({"width": 390, "height": 844})
    assert faults(page, book / name) == []
    assert page.locator("mjx-container").count() > 100


@pytest.mark.parametrize(("name", "theme"), [(PAGE, "dark"), ("index.html", "light"), ("errata.html", "light")])
def test_a_page_has_no_fault_and_no_barrier_on_a_laptop(book, page, name, theme):
    page.emulate_media(color_scheme=theme)
    assert faults(page, book / name) == []


def test_in_firefox_a_page_is_typeset_its_slider_moves_and_its_form_replies(book, firefox):
    def find_one(selector):
        return firefox.find_element("css selector", selector)

    firefox.timeout.implicit = 120
    firefox.navigate((book / PAGE).as_uri())
    find_one("body[data-typeset] mjx-container svg")
    firefox.execute_script("arguments[0].scrollIntoView()", [find_one(".rc-player")])
    find_one("#explorer-1[data-ready] [name=rho]").send_keys(Keys.END)
    live = views.explore("bending-resistance", rho=4)
    shown = [one.text for one in firefox.find_elements("css selector", "#explorer-1 .rc-numbers b")]
    assert shown == list(live.frame(live.start)[1].values.values())
    firefox.execute_script("arguments[0].scrollIntoView()", [find_one("#exercise-block-by-hand")])
    find_one("#exercise-block-by-hand input").send_keys("1,5" + Keys.ENTER)
    assert "Not yet" in find_one("#exercise-block-by-hand .rc-reply > b").get_property("textContent")


def test_on_a_phone_no_table_is_cut_off_without_a_word(book, page):
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto((book / PAGE).as_uri())
    page.wait_for_selector("body[data-typeset]", timeout=120_000)
    cut = 0
    for wrapper in page.locator(".table-wrapper:has(table):not(details *)").all():
        wrapper.scroll_into_view_if_needed()
        if wrapper.evaluate("one => one.scrollWidth > one.clientWidth + 6"):
            cut += 1
            expect(wrapper.locator(".rc-sideways")).to_have_text("Drag this sideways to see all of it.")
    assert cut and page.locator(".rc-stacked .rc-column").first.is_visible()
    page.set_viewport_size({"width": 1366, "height": 768})
    expect(page.locator(".rc-column:visible, .rc-sideways:visible")).to_have_count(0)


def test_a_reader_with_a_keyboard_moves_a_slider_and_answers_an_exercise(book, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((book / PAGE).as_uri())
    assert not any(url.endswith("-2.js") for url in asked)  # Frames wait until their explorer is in view.
    player = page.locator(".rc-player").first
    player.locator("[name=rho]").focus()
    expect(player).to_have_attribute("data-ready", "", timeout=60_000)
    page.keyboard.press("End")
    live = views.explore("bending-resistance", rho=4)
    assert player.locator(".rc-numbers b").all_inner_texts() == list(live.frame(live.start)[1].values.values())

    form, right = page.locator("#exercise-block-by-hand"), find("block-by-hand").problem().model_answer()["parts"]
    form.locator("input").first.focus()
    page.keyboard.type(f"{list(right.values())[0] * 1.5}\n")
    expect(form.locator(".rc-reply")).to_contain_text("Not yet")
    expect(form.locator(".rc-hint:visible")).to_have_count(1)
    for value in right.values():
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(f"{value:.3g}".replace(".", ","))
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(form.locator(".rc-reply > b")).to_have_text("✓ Right.")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(form.locator(".rc-hint:visible")).to_have_count(2)
    expect(form.get_by_text("Answer:")).to_be_hidden()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(form.get_by_text("Answer:")).to_be_visible()


def test_the_first_page_moves_and_gives_each_lessons_own_time(book, page):
    page.goto((book / "index.html").as_uri())
    page.wait_for_selector(".rc-player[data-ready]", timeout=60_000)
    expect(page.locator(".rc-figure")).to_be_in_viewport()
    page.press("[name=rho]", "End")
    live = views.reproduce("zi-3", rho=2.13)
    expect(page.locator(".rc-numbers b")).to_have_text(list(live.frame(live.start)[1].values.values()))
    time = page.locator("article li", has_text="Bending resistance").locator("small").text_content()
    assert "minutes" in time and time.replace("Time:", "**Time:**") in nbformat.read(LESSON, 4).cells[0].source


def test_the_first_page_puts_each_lesson_into_its_part(tmp_path):
    paths = [tmp_path / f"{name}.ipynb" for name in "abc"]
    for path, part in zip(paths, ("Strength", "Strength", "In service"), strict=True):
        cells = [new_markdown_cell("# A\n\n**Time:** an hour. **You need** a pencil.")]
        nbformat.write(new_notebook(cells=cells, metadata={"book": {"part": part}}), path)
    text = front._parts(paths)
    assert re.findall(r"## (.*)|\]\((.)", text) == [
        ("Strength", ""),
        ("", "a"),
        ("", "b"),
        ("In service", ""),
        ("", "c"),
    ]
    assert text.count("<small>Time: an hour.</small>") == 3


def test_a_lessons_contents_are_in_view_on_a_laptop_and_lead_to_their_sections(book, page):
    page.goto((book / PAGE).as_uri())
    contents, headings = page.locator(".sidebar-tree .current-page li a"), page.locator("article h2")
    expect(contents).to_have_count(headings.count(), timeout=60_000)
    for link in (contents.first, contents.last):
        expect(link).to_be_in_viewport()
    contents.nth(5).click()
    page.wait_for_selector("body[data-typeset]", timeout=120_000)
    expect(headings.nth(5)).to_be_in_viewport()


def test_search_leads_to_the_section_that_teaches_a_subject(book, page, tmp_path):
    """In a book of every lesson's words, without their code."""
    source, names = tmp_path / "source", [path.stem for path in originals()]
    shutil.copytree(site.STATIC, source / "static")
    (source / "extra").mkdir()
    (source / "index.md").write_text("# Words\n\n```{toctree}\n:glob:\n\n*\n```")
    for path in originals():
        texts = (cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")
        words = "\n\n".join(lesson._text(text, "", [], "", names) for text in texts)
        (source / f"{path.stem}.md").write_text(words, "utf-8")
    site._typeset(source, tmp_path / "built")
    first = page.locator("#search-results li").first
    for asked, number in (("stirrup spacing", "08"), ("crack widths", "07"), ("creep", "06"), ("T beam", "02")):
        page.goto((tmp_path / "built" / "search.html").as_uri() + f"?q={asked}")
        expect(first.locator("a")).to_have_attribute("href", re.compile(rf"^{number}_\w+\.html#."))

    page.goto((book / "search.html").as_uri() + "?q=ductile")
    expect(first.locator("mark").first).to_have_text(re.compile("ductil", re.IGNORECASE))
    assert barriers(page) == []
    heading = first.locator("a").inner_text()
    first.locator("a").click()
    expect(page.locator(":target > :first-child")).to_contain_text(heading)
    page.goto((book / "search.html").as_uri() + "?q=<b>zzz</b>")
    expect(page.locator("#search-results")).to_contain_text("No section has “<b>zzz</b>”")


@pytest.mark.parametrize(
    ("tex", "plain"),
    [
        (r"\varepsilon_{c1}", "ε_c1"),
        (r"0.45\,d", "0.45 d"),
        (r"d - \frac{x}{3}", "…"),
        (r"\sqrt{f}", "…"),
        ("x^{a+b}", "…"),
    ],
)
def test_an_excerpt_gives_a_formula_rightly_or_not_at_all(tex, plain):
    assert search._letters(tex) == plain


def test_search_tells_no_folded_answer_and_no_hint(book):
    index = (book / "searchindex.js").read_text("utf-8")
    assert "floor beam" in index and "Hint 1" not in index and "Answer:" not in index


def answers(blank):
    """Right, wrong and unclear answers, with both sides of each limit and each slip."""
    if "replies" in blank:
        return list(blank["replies"])
    value, unit = blank["value"], blank["unit"]
    numbers = [value * factor for factor in (1, 0.9895, 0.9905, 1.0095, 1.0105, 1.029, 1.031, 1.7, 0)]
    numbers += [slip["value"] * factor for slip in blank["slips"] for factor in (1, 1.0029, 1.0031)]
    written = [f"{value:.2g}", f"{value:.3g}".replace(".", ","), f"x = {value:.5g} {unit}", f"{value:,.2f}"]
    return [*map(repr, numbers), *written, f"{value:,.0f}".replace(",", " "), "1,234", "about 3", "2*3", "1.2.3", " "]


def test_the_page_and_the_package_judge_the_same_answers_alike(page, tmp_path):
    problems = {name: one.problem() for name, one in catalogue().items()}
    checked = {name: data for name, problem in problems.items() if (data := forms.data(problem))}
    assert {problems[name].kind for name in checked} == {"calculation", "concept", "find the error", "in parts"}
    body = "".join(MarkdownIt().render(forms.answer(name, "the notebook")) for name in problems)
    script = (site.STATIC / "exercises.js").read_text("utf-8")
    (tmp_path / "all.html").write_text(
        f'<meta charset="utf-8"><div hidden>{body}</div><script>{script}</script>', "utf-8"
    )
    page.goto((tmp_path / "all.html").as_uri())
    tries = [(name, part, typed) for name, data in checked.items() for part in data for typed in answers(data[part])]
    theirs = page.evaluate(
        """tries => tries.map(([name, part, typed]) => {
            const form = document.getElementById(`exercise-${name}`), reply = form.querySelector('.rc-reply');
            form.reset();
            form.elements[part].value = typed;
            form.requestSubmit();
            return [reply.dataset.outcome, reply.dataset.slip, reply.textContent.includes('It is near')];
        })""",
        tries,
    )
    for (name, part, typed), found in zip(tries, theirs, strict=True):
        verdict = problems[name].judge(record(typed) if part == "answer" else record(**{part: typed}))
        assert found == [verdict.outcome, verdict.slip, "It is near" in verdict.reply().plain()], (name, part, typed)
    assert sum(bool(slip) for _, slip, _ in theirs) > 300
    for name in problems.keys() - checked.keys():
        assert "use the notebook" in page.text_content(f"#exercise-{name}")


def prepared(tmp_path, *sources, frames=60, marks=None):
    cells = [new_markdown_cell(text[1:]) if text[0] == ">" else new_code_cell(text) for text in sources]
    for at, mark in (marks or {}).items():
        cells[at].metadata["book"] = mark
    nbformat.write(new_notebook(cells=cells), tmp_path / "99_new.ipynb")
    for name in ("frames", "notebooks"):
        (tmp_path / "source" / "extra" / name).mkdir(parents=True)
    lesson.prepare(tmp_path / "99_new.ipynb", tmp_path / "source", ["99_new"], frames)
    return [cell.source for cell in nbformat.read(tmp_path / "source" / "99_new.ipynb", 4).cells]


def test_a_new_lesson_gets_its_grid_and_its_notes_from_its_marks_and_its_answers(tmp_path):
    _, _, player, prompt, _, own, *_ = prepared(
        tmp_path,
        "># 99. New",
        'from rcteach import views\nviews.explore("bending-resistance", fck=33)',
        ">**Try this.** Lower $f_{yk}$. Then change the sizes in the cell.\n\n"
        '<!-- tested: [views.explore("bending-resistance", rho=r) for r in (1.37, 2.93)] shows 1 -->'
        '<!-- tested: views.explore("bending-resistance", fyk=450) shows 1 -->',
        "factor = 7\ndef mine(a=3):\n    return factor * a\nviews.sliders(mine, a=(0, 1000))",
        "><!-- tested: mine(a=617) shows 4319 -->",
        "factor = 0",
        frames=40,
        marks={2: {"needs_notebook_to": "change a cell"}},
    )
    assert all(f"&quot;{value}&quot;" in player for value in ("1.37", "2.93", "33", "25"))
    assert re.search("Fixed here: .*f<sub>yk</sub> = 500 MPa", player)
    assert "no picture for f<sub>yk</sub> = 450 MPa" in prompt and "To change a cell" in prompt
    assert "&quot;617&quot;" in own and "<b>21</b>" in own


def test_a_published_table_is_drawn_like_any_explorer(tmp_path):
    _, _, player, _ = prepared(
        tmp_path,
        "># 99. New",
        "from rcteach import views",
        'views.reproduce("shear-example")',
        '><!-- tested: views.reproduce("shear-example", q=67) shows 1 -->',
    )
    assert "rc-player" in player and "&quot;67&quot;" in player


def test_links_lead_within_the_book_or_become_words(tmp_path):
    links = "[a](#3.-See-it) [b](../docs/api.md) [c](../docs/errata.md) [d](99_new.ipynb#Next) [e](98_old.ipynb)"
    _, text = prepared(tmp_path, "># 99. New", f">{links} [f](https://example.org/a.md)")
    assert text == "[a](#3-see-it) b [c](errata.md) [d](99_new.ipynb#next) e [f](https://example.org/a.md)"


def test_the_docs_that_lessons_cite_become_links():
    text = "`docs/validation.md`, [a](../docs/assumptions.md#Shear), [b](annex.toml), [c](../notebooks/one.ipynb)"
    linked = "[`docs/validation.md`](validation.md), [a](assumptions.md#shear), b, [c](one.ipynb)"
    assert links.within(text, ["one"]) == linked


def test_what_holds_only_in_a_notebook_is_left_out_and_long_imports_are_folded(tmp_path):
    words = '>Read.<span class="notebook-only"> Press **Shift+Enter**.</span> Go on.'
    imports = "import math\nimport re\nfrom os import (\n    sep,\n)"
    _, text, folded, code, short = prepared(tmp_path, "># 99. New", words, f"{imports}\n\nx = 1", "import math\ny = 2")
    assert (text, code, short) == ("Read. Go on.", "x = 1", "import math\ny = 2")
    assert folded.startswith("<details") and imports in folded


def test_a_lesson_that_fails_is_named(tmp_path):
    with pytest.raises(ValueError, match="99_new.ipynb, cell 2: ZeroDivisionError"):
        prepared(tmp_path, "># 99. New", "1 / 0")


EXPLORER = 'from rcteach import views\nviews.explore("bending-resistance")'


def test_a_cells_metadata_chooses_the_grid_and_its_words_do_not(tmp_path):
    def stops(**metadata):
        cells = [new_code_cell(EXPLORER, metadata=metadata), new_markdown_cell("**Try this.** Lower $f_{yk}$.")]
        return Run("99_new.ipynb", cells).shown[0].grid(100).stops

    plain, marked = stops(), stops(book={"move": ["fyk", "rho = 1.37, 2.93"]})
    assert list(plain) == ["rho", "fck"] and 1.37 not in plain["rho"]
    assert list(marked) == ["rho", "fck", "fyk"] and {1.37, 2.93} < set(marked["rho"])


@pytest.mark.parametrize(
    ("at", "mark", "said"),
    [
        (1, ["rho"], 'must look like {"move": '),
        (1, {"move": "rho"}, 'must look like {"move": '),
        (1, {"moves": ["rho"]}, 'must look like {"move": '),
        (1, {"move": ["roh"]}, "roh"),
        (1, {"move": ["rho = 1 %"]}, "bare numbers"),
        (1, {"move": ["rho = 40"]}, "rho = 40 %"),
        (1, {"move": ["limit = 1"]}, "only a slider"),
        (0, {"move": ["rho"]}, 'must look like {"needs_notebook_to": '),
    ],
)
def test_bad_metadata_is_named_with_its_lesson_and_cell(tmp_path, at, mark, said):
    with pytest.raises(ValueError, match=f"99_new.ipynb, cell {at + 1}: .*{re.escape(said)}"):
        prepared(tmp_path, "># 99. New", EXPLORER, marks={at: mark})


def test_metadata_does_not_make_a_students_copy_count_as_changed(tmp_path):
    notebook = nbformat.read(LESSON, 4)
    assert [cell.metadata.pop("book") for cell in notebook.cells if "book" in cell.metadata]
    nbformat.write(notebook, tmp_path / LESSON.name)
    assert fingerprint(tmp_path / LESSON.name) == fingerprint(LESSON)


def test_the_formula_sheet_and_the_notation_come_from_derive():
    listed = [formula for _, found in reference.subjects(Formula) for formula in found]
    assert all(one in listed for one in vars(materials).values() if isinstance(one, Formula))
    assert f"f_{{cm}} = f_{{ck}} + {Concrete(25).fcm - 25:g}$" in reference.formulas()
    assert r"M_{Rd} = A_{s} \, f_{yd} \, z$" in reference.formulas()
    assert not re.search(r"10\^\{(-9|12)\}|0{9}|0\.5555", reference.formulas())
    assert "| $M_{Ed}$ | design moment | kN·m |" in reference.notation()
    assert "| $f_{ck}$ | characteristic cylinder strength | MPa |" in reference.notation()


@pytest.mark.parametrize(
    ("words", "said"),
    [((), "is not a book that rcteach made"), (("--lessons", "77"), "--lessons 77"), (("--frames", "0"), "10 to 5000")],
)
def test_a_folder_of_the_users_and_bad_options_are_refused(tmp_path, capsys, words, said):
    (tmp_path / "index.html").write_text("mine")
    assert main(["book", str(tmp_path), *words]) == 1 and said in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_without_the_extra_the_command_says_how_to_get_it(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(site, "find_spec", lambda name: None)
    assert main(["book", str(tmp_path / "new")]) == 1 and "python start.py book" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_building_again_runs_only_the_lesson_that_changed_and_draws_only_what_changed(tmp_path, monkeypatch, capfd):
    def build(title, factor):
        own = f"def mine(a=3):\n    return {factor} * a\nviews.sliders(mine, a=(1, 4))"
        for path, heading, sources in zip(paths, ("Other", title), ([], [EXPLORER, own]), strict=True):
            cells = [new_markdown_cell(f"# {heading}", id="title")]
            cells += [new_code_cell(source, id=f"cell-{at}") for at, source in enumerate(sources)]
            nbformat.write(new_notebook(cells=cells), path)
        site.build(target, frames=10)
        drawn = {path: path.stat().st_mtime_ns for path in tmp_path.glob("cache/books/*/drawn/*")}
        return drawn, (target / "frames" / "2_b-2.js").read_text(), capfd.readouterr().err

    target, paths = tmp_path / "book", [tmp_path / "1_a.ipynb", tmp_path / "2_b.ipynb"]
    monkeypatch.setattr(site, "originals", lambda: paths)
    monkeypatch.setattr(kept, "user_cache_path", lambda name: tmp_path / "cache")
    before, frames, _ = build("Old title", 7)
    after, new_frames, said = build("New title", 11)
    assert "done: 2_b" in said and "1_a" not in said and "WARNING" not in said
    assert before.items() < after.items() and len(after) == len(before) + 1 and new_frames != frames
    assert "<b>33</b>" in (target / "2_b.html").read_text("utf-8")
    for name in ("1_a.html", "index.html", "searchindex.js", "notebooks/2_b.ipynb"):
        assert "New title" in (text := (target / name).read_text("utf-8")) and "Old title" not in text


def test_what_is_kept_goes_with_its_settings_or_its_book_and_a_build_needs_no_cache(tmp_path, monkeypatch):
    def workshop(name, frames):
        (tmp_path / name).mkdir(exist_ok=True)
        with kept.workshop(tmp_path / name, frames) as made:
            assert made.is_dir()
            return made

    monkeypatch.setattr(kept, "user_cache_path", lambda name: tmp_path / "cache")
    first, other = workshop("one", 10), workshop("other", 10)
    assert workshop("one", 10) == first and other.is_dir()
    (tmp_path / "other").rmdir()
    assert [workshop("one", 20)] == list(first.parent.iterdir()) != [first]
    monkeypatch.setattr(kept, "user_cache_path", lambda name: next(tmp_path.rglob("book.txt")))
    assert not workshop("one", 10).exists()


def test_building_again_replaces_the_books_files_and_no_others(tmp_path):
    def build(version, *names):
        (built := tmp_path / version).mkdir()
        for name in names:
            (built / name).write_text(version)
        folder.claim(target)
        folder.fill(target, built)

    def contents():
        return {path.name: path.read_text() for path in target.iterdir() if path.name != folder.RECORD}

    target = tmp_path / "book"
    build("first", "index.html", "gone.html")
    (target / "mine.html").write_text("mine")
    build("second", "index.html")
    assert contents() == {"index.html": "second", "mine.html": "mine"}
    with pytest.raises(ValueError, match="mine.html is not the book's own"):
        build("third", "index.html", "mine.html")
    assert contents() == {"index.html": "second", "mine.html": "mine"}
