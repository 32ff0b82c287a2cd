"""A page of the book replies to a number in the same words as the package."""

from markdown_it import MarkdownIt

from rcteach.course import Calculation, InParts
from rcteach.deliver.book import forms, site
from rcteach.teach.exercises.exercise import catalogue
from rcteach.teach.exercises.form import record
from rcteach.teach.exercises.text import html


def numbers(blank):
    """Both sides of each alternative's limits, of each band of distance, and some that rounding leads to."""
    limits = [end for other in blank["alternatives"] for end in (other["value"], *other["ranges"][0])]
    limits += [share * blank["value"] for share, _ in blank["distances"][1:]]
    limits += [low for low, _ in blank["rounded"]["ranges"][::7]]
    return [limit * factor for limit in limits for factor in (0.9999, 1.0001)] + [-0.3 * blank["value"]]


def test_alternatives_and_misses_get_the_same_reply(browser):
    problems = {name: one.problem() for name, one in catalogue().items()}
    tries = [
        (name, part, repr(number))
        for name, problem in problems.items()
        if isinstance(problem, Calculation | InParts) and problem.alternatives
        for part, blank in forms.data(problem).items()
        for number in numbers(blank)
    ]
    body = "".join(MarkdownIt().render(forms.answer(name, "the notebook")) for name in {name for name, *_ in tries})
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.set_content(
            f"<div hidden>{body}</div><script>{(site.STATIC / 'exercises.js').read_text('utf-8')}</script>"
        )
        replies = page.evaluate(
            """tries => tries.map(([name, part, typed]) => {
                const form = document.getElementById(`exercise-${name}`), reply = form.querySelector('.rc-reply');
                form.reset();
                form.elements[part].value = typed;
                form.requestSubmit();
                return [reply.dataset.outcome, reply.innerHTML];
            })""",
            tries,
        )
    for (name, part, typed), (outcome, reply) in zip(tries, replies, strict=True):
        verdict = problems[name].judge(record(typed) if part == "answer" else record(**{part: typed}))
        words = verdict.remark if part == "answer" else verdict.details[list(problems[name].symbols).index(part)].words
        assert outcome == verdict.outcome and html(words) in reply, (name, part, typed)
    assert all(any(words in reply for _, reply in replies) for words in ("Our way gives", "Rounding can", "too small"))
