// Checks an answer against the ranges and replies that forms.py wrote into its form, and gives hints one at a time.
"use strict";
{
  const escaped = (text) => Object.assign(document.createElement("p"), { textContent: text }).innerHTML;
  const within = (number, ranges) => ranges.some(([low, high]) => low <= number && number <= high);
  const spelling = (unit) => unit.normalize("NFKC").replace(/[\s·⋅.*×^]|(N)-/g, "$1").toLowerCase();

  // A number, or else a sentence on why it is unclear. What could mean two things is questioned, never guessed.
  function read(typed, unit) {
    const text = typed.split("=").pop().replaceAll("−", "-").trim().replace(/\s+/g, " ");
    const found = text.match(/^([+-]?(?:\d{1,3}(?: \d{3})+(?![\d/])|\d)?[\d.,]*)(?:[eE]([+-]?\d{1,3}))?\s*(.*)$/);
    let digits = found[1].replaceAll(" ", "");
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
      return `${digits} could mean ${digits.replace(",", ".")} or ${digits.replace(",", "")}. Write one of those.`;
    }
    for (const [group, point] of [",.", ".,"]) {
      const grouped = `^[+-]?[1-9]\\d{0,2}((\\${group}\\d{3})+\\${point}\\d+|(\\${group}\\d{3}){2,})$`;
      if (new RegExp(grouped).test(digits)) digits = digits.replaceAll(group, "");
    }
    const number = Number(`${digits.replace(",", ".")}e${found[2] ?? 0}`);
    if (!Number.isFinite(number)) return "It does not start with a number that can be read. Write it like 160.65.";
    if (found[3] && spelling(found[3]) !== spelling(unit)) {
      return `Give a plain number${unit && ` in ${unit}`}, like 160.65 or 1.6e8, without '${found[3].slice(0, 40)}'.`;
    }
    return number;
  }

  function judge(blank, typed) {
    if (!typed.trim()) return { outcome: "unanswered", remark: "" };
    if (blank.replies) {
      const { html, slip } = blank.replies[typed];
      return { outcome: typed === blank.value ? "right" : "wrong", remark: html, slip };
    }
    const number = read(typed, blank.unit);
    if (typeof number === "string") return { outcome: "unclear", remark: escaped(number) };
    if (within(number, blank.right)) return { outcome: "right", remark: "" };
    const gap = (other) => Math.abs(other.value - number);
    const [other] = blank.alternatives.filter((one) => within(number, one.ranges)).sort((a, b) => gap(a) - gap(b));
    if (other) return { outcome: "right", remark: `${other.remark} ${blank.ours}` };
    const fits = blank.slips.filter((slip) => within(number, slip.ranges));
    if (fits.length === 1) {
      return { outcome: "wrong", remark: fits[0].remark, slip: fits[0].name };
    }
    if (fits.length) {
      const remarks = fits.map((slip) => slip.remark).join(" ");
      return { outcome: "wrong", remark: `More than one slip leads to this number. ${remarks}` };
    }
    if (within(number, blank.rounded.ranges)) return { outcome: "wrong", remark: blank.rounded.remark };
    const reached = blank.distances.filter(([share]) => number / blank.value >= share);
    return { outcome: "wrong", remark: reached.at(-1)?.[1] ?? "" };
  }

  const HEADLINES = {
    right: "✓ Right.",
    "partly right": "◐ Partly right.",
    wrong: "✗ Not yet.",
    unanswered: "… Not answered yet.",
    unclear: "? This answer is unclear.",
  };

  for (const form of document.querySelectorAll(".rc-answer")) {
    const blanks = Object.entries(JSON.parse(form.dataset.check));
    const reply = form.querySelector(".rc-reply"), hints = [...form.querySelectorAll(".rc-hint")];
    const more = form.querySelector(".rc-more"), carried = form.querySelector(".rc-carried");

    function hint(which = hints.find((one) => one.hidden)) {
      if (!which) return;
      which.hidden = false;
      const left = hints.some((one) => one.hidden);
      more.textContent = left ? "Give me another hint" : "No more hints";
      more.setAttribute("aria-disabled", !left); // A disabled button would drop the keyboard's focus.
    }

    more?.addEventListener("click", () => hint());
    form.addEventListener("input", () => reply.replaceChildren());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const typed = new FormData(form);
      const verdicts = blanks.map(([name, blank]) => judge(blank, typed.get(name) ?? ""));
      const outcomes = verdicts.map((verdict) => verdict.outcome), stuck = outcomes.indexOf("wrong");
      let outcome = ["right", "wrong", "unclear", "unanswered"].find((one) => outcomes.includes(one));
      if (outcome === "right" && outcomes.some((one) => one !== "right")) outcome = "partly right";
      let rest = ` ${verdicts[0].remark}`;
      if (carried) {
        const lines = verdicts.map((verdict, at) => {
          const label = form.querySelectorAll(".rc-blank strong")[at].innerHTML;
          const words = verdict.remark || { right: "right.", wrong: "not yet.", unanswered: "left blank." }[verdict.outcome];
          return `<li><b>${HEADLINES[verdict.outcome][0]} ${label}</b> ${words}</li>`;
        });
        rest = outcome === "unanswered" ? "" : `<ul>${lines.join("")}</ul>`;
        carried.hidden = stuck === outcomes.lastIndexOf("wrong");
      }
      reply.innerHTML = `<b>${HEADLINES[outcome]}</b>${rest}`;
      Object.assign(reply.dataset, { outcome, slip: verdicts.map((verdict) => verdict.slip).filter(Boolean).join("; ") });
      if (stuck >= 0) hint(carried ? hints[stuck] : undefined);
    });
  }
}
