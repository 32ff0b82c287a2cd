// Typesets the mathematics a little at a time, so that the page answers at once, and readies the page for printing.
"use strict";
{
  const waiting = [...document.querySelectorAll(".math")];
  const narrow = matchMedia("(max-width: 600px)").matches;

  // MathJax breaks no line. So a formula is cut where it may wrap: between equations, and on a phone before a sign.
  function pieces(tex) {
    let found = [""], depth = 0;
    const equations = [found];
    for (const token of tex.match(/\\[A-Za-z]+|\\.|[^]/g) ?? []) {
      if (["{", "(", "[", "\\left", "\\begin"].includes(token)) depth++;
      if (["}", ")", "]", "\\right", "\\end"].includes(token)) depth--;
      const length = found.at(-1).length;
      const breaks = token === "=" ? narrow && length > 24 : "+-".includes(token) && length > (narrow ? 50 : 200);
      if (!depth && breaks && !/[=_^]\s*$/.test(found.at(-1))) found.push("{}");
      found[found.length - 1] += token;
      if (!depth && token === "\\qquad") equations.push((found = [""]));
    }
    return /\\\\|\\tag|\\over\b/.test(tex) ? [[tex]] : equations;
  }

  // A line never begins with the stop or the comma that follows a formula.
  function keepStop(element) {
    const after = element.nextSibling, stop = after?.nodeType === Node.TEXT_NODE && after.data.match(/^[.,;:?)]+/);
    const last = [...element.querySelectorAll("mjx-container")].at(-1);
    if (!stop || !last) return;
    const pair = Object.assign(document.createElement("span"), { className: "rc-with-stop" });
    last.replaceWith(pair);
    pair.append(last, stop[0]);
    after.data = after.data.slice(stop[0].length);
  }

  function typeset(count) {
    const batch = waiting.splice(0, count);
    for (const element of batch) {
      const tex = element.textContent.trim(), equations = pieces(tex.slice(2, -2));
      if (equations.flat().length < 2 || !/^\\[[(]/.test(tex)) continue;
      const style = element.tagName === "DIV" || tex.includes("\\displaystyle") ? "\\displaystyle " : "";
      element.replaceChildren(...equations.map((parts) => {
        const textContent = parts.map((part) => `\\(${style}${part} \\)`).join("\u200b");
        return Object.assign(document.createElement("span"), { textContent });
      }));
      element.classList.add("rc-cut-up");
    }
    MathJax.typeset(batch);
    MathJax.typesetClear();
    for (const element of batch) {
      element.classList.add("rc-typeset");
      keepStop(element);
      for (const svg of element.querySelectorAll("mjx-container > svg")) {
        const length = svg.getAttribute("width");
        svg.style.setProperty("--length", length);
        svg.parentElement.classList.toggle("rc-long", parseFloat(length) > 25);
        svg.parentElement.classList.toggle("rc-very-long", parseFloat(length) > (narrow ? 45 : 100));
      }
    }
  }

  function next() {
    typeset(30);
    if (waiting.length) setTimeout(next);
    else requestAnimationFrame(() => setTimeout(finish));
  }

  // Typesetting moves the text, so a reader who came by a link to a heading, and has not moved on, is taken there again.
  let movedOn = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  for (const kind of ["wheel", "pointerdown", "keydown"]) addEventListener(kind, () => (movedOn = true), { passive: true });

  function finish() {
    if (!movedOn) document.querySelector(":target")?.scrollIntoView();
    document.body.dataset.typeset = "";
    dispatchEvent(new Event("typeset"));
  }

  window.MathJax = {
    svg: { fontCache: "global" },
    options: { enableMenu: false }, // The menu's tools come from the internet.
    startup: {
      typeset: false,
      pageReady: async () => next(),
    },
  };

  let opened = [];
  addEventListener("beforeprint", () => {
    if (waiting.length && MathJax.typeset) typeset(waiting.length);
    opened = [...document.querySelectorAll("article details:not([open], .rc-solution)")];
    for (const folded of opened) folded.open = true;
  });
  addEventListener("afterprint", () => opened.forEach((folded) => (folded.open = false)));

  // The page's contents stand under its name in the list of lessons, which is scrolled to show them.
  const current = document.querySelector(".sidebar-tree .current-page"), contents = document.querySelector(".toc-tree li > ul");
  addEventListener("DOMContentLoaded", () => { // By then the theme has found them, to mark the section that is in view.
    if (!current || !contents) return;
    current.append(contents);
    requestAnimationFrame(() => {
      const list = current.closest(".sidebar-scroll"), place = current.getBoundingClientRect(), room = list.getBoundingClientRect();
      list.scrollBy({ top: Math.min(place.top - room.top, place.bottom - room.bottom), behavior: "instant" });
    });
  });
  for (const caption of document.querySelectorAll(".caption[role=heading]")) caption.ariaLevel = 2;

  // The theme opens its drawer with a label, which has no name and which a keyboard cannot reach.
  const drawer = document.getElementById("__navigation"), button = document.querySelector(".nav-overlay-icon > .icon");
  Object.assign(button, { tabIndex: 0, role: "button", ariaLabel: "Lessons, contents and search" });
  button.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    drawer.click();
    if (drawer.checked) (current ?? document.querySelector(".sidebar-drawer")).querySelector("a").focus();
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && (drawer.checked = false));
  contents?.addEventListener("click", () => (drawer.checked = false));
}
