// Fits the text to a narrow screen. It runs before the mathematics is typeset.
"use strict";
{
  const article = document.querySelector("article");
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // A number stays whole, and on one line with its unit.
  const texts = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode, joined = text.data.replace(/(\d) (?=[%‰]|(?:\d{3}|mm|kN|[MG]Pa|m)\b)/g, "$1\u00a0");
    if (joined !== text.data && !text.parentElement.closest("pre, code, svg, .math, .rc-player")) text.data = joined;
  }

  // A table of sentences or formulas becomes a list on a phone, so each cell gets its column's heading.
  for (const table of article.querySelectorAll("table:has(thead):not(#errata *, #notation *, .rc-player *)")) {
    const heads = [...table.tHead.rows[0].cells], cells = [...table.querySelectorAll("td")];
    const wordy = cells.filter((cell) => cell.cellIndex && cell.textContent.length > 32);
    if (heads.length > 6 || wordy.length < 2 || (heads.length < 3 && !wordy.some((cell) => cell.querySelector(".math")))) continue;
    table.classList.add("rc-stacked");
    for (const cell of cells) {
      const head = heads[cell.cellIndex];
      if (!head?.textContent.trim() || !cell.textContent.trim()) continue;
      cell.prepend(make("span", { className: "rc-column", innerHTML: (head.querySelector("p") ?? head).innerHTML }));
    }
  }

  // Code wraps, unless a table is typed in it.
  for (const code of article.querySelectorAll(":is(.cell_input, .rc-imports) pre")) code.classList.toggle("rc-wraps", !code.textContent.includes('"""'));

  // A phone shows no scroll bar, and then a table or a formula that goes on looks as if it ended.
  const unmarked = new Set(), watch = (one) => (unmarked.add(one), watcher.observe(one));
  const watcher = new IntersectionObserver((seen) => {
    for (const { target } of seen.filter((one) => one.isIntersecting)) {
      const scroller = target.matches(".rc-under") ? target.querySelector("table")?.parentElement : target;
      if (!(scroller?.scrollWidth > scroller?.clientWidth + 6)) continue;
      watcher.unobserve(target);
      unmarked.delete(target);
      const note = make("span", { className: "rc-sideways", textContent: "Drag this sideways to see all of it." });
      const table = target.matches(".rc-under") ? null : target.querySelector("table");
      if (table) table.before(note);
      else target.after(note);
    }
  }, { rootMargin: "200px" });
  // After a jump, an element comes into view before the browser lays out what it holds. Then it is looked at again.
  article.addEventListener("contentvisibilityautostatechange", ({ target, skipped }) => {
    for (const one of skipped ? [] : [...unmarked].filter((one) => target.contains(one))) {
      watcher.unobserve(one);
      watcher.observe(one);
    }
  }, true);
  addEventListener("typeset", () => {
    const scrollers = "div.math, .rc-very-long, .table-wrapper, .cell_output, [style*=overflow]:not(svg)";
    for (const one of article.querySelectorAll(scrollers)) rcScrollers.observe(one);
    for (const one of article.querySelectorAll(".rc-under, div.math, .rc-very-long, .cell_input pre:not(.rc-wraps)")) watch(one);
    for (const table of article.querySelectorAll("table:not(.rc-player *)")) watch(table.parentElement.closest(scrollers) ?? table);
  });
}
