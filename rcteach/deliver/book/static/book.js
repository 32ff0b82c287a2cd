// Has the mathematics typeset while the page goes on answering, readies the page for printing, and fits the theme to it.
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

  // An element's equations, each as its pieces: [TeX, whether it stands on a line of its own].
  function formulas(element) {
    const text = [...element.childNodes].map((node) => node.data ?? "").join("").trim(), block = element.tagName === "DIV";
    const tex = text.replace(/^\\[[(]([^]*)\\[\])]$/, "$1"), equations = pieces(tex);
    if (equations.flat().length < 2) return [[[tex, block]]];
    const style = block || tex.includes("\\displaystyle") ? "\\displaystyle " : "";
    return equations.map((parts) => parts.map((part) => [`${style}${part} `, false]));
  }

  function place(element, equations) {
    const cut = equations.flat().length > 1;
    element.innerHTML = cut ? equations.map((parts) => `<span>${parts.join("\u200b")}</span>`).join("") : equations[0][0];
    element.classList.add("rc-typeset", ...(cut ? ["rc-cut-up"] : []));
    keepStop(element);
    for (const svg of element.querySelectorAll("mjx-container > svg")) {
      const length = svg.getAttribute("width");
      svg.style.setProperty("--length", length);
      svg.parentElement.classList.toggle("rc-long", parseFloat(length) > 25);
      svg.parentElement.classList.toggle("rc-very-long", parseFloat(length) > (narrow ? 45 : 100));
    }
  }

  // A page that is opened from a folder may not load a worker, so its code arrives as a text. See typesetter.js.
  window.rcTypesetter = (code) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    let batch;
    worker.onmessage = ({ data: { style, drawn } }) => {
      if (style) document.head.append(Object.assign(document.createElement("style"), { textContent: style }));
      else batch.forEach((element, at) => place(element, drawn[at]));
      batch = waiting.splice(0, 10);
      if (batch.length) return worker.postMessage(batch.map(formulas));
      worker.terminate();
      requestAnimationFrame(() => setTimeout(finish));
    };
  };

  // The text moves as it is typeset and as sections come into view. So a link's heading is held at the top for a moment,
  // unless the reader moves on.
  let held = performance.getEntriesByType("navigation")[0]?.type === "navigate", timer;
  const release = () => (held = false);
  const releaseSoon = () => {
    clearTimeout(timer);
    if (!waiting.length) timer = setTimeout(release, 2000);
  };
  for (const kind of ["wheel", "pointerdown", "keydown"]) addEventListener(kind, release, { passive: true });
  addEventListener("click", ({ target }) => {
    held = Boolean(target.closest("a[href^='#']:not([href='#'])"));
    releaseSoon();
  });
  new ResizeObserver(() => held && document.querySelector(":target")?.scrollIntoView()).observe(document.querySelector("article"));

  function finish() {
    releaseSoon();
    document.body.dataset.typeset = "";
    dispatchEvent(new Event("typeset"));
  }

  if (!waiting.length) addEventListener("load", finish);

  let opened = [];
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll("article details:not([open], .rc-solution)")];
    for (const folded of opened) folded.open = true;
  });
  addEventListener("afterprint", () => opened.forEach((folded) => (folded.open = false)));

  // The page's contents stand under its name in the list of lessons, which is scrolled to show them.
  const current = document.querySelector(".sidebar-tree .current-page"), contents = document.querySelector(".toc-tree li > ul");
  contents?.querySelectorAll("ul").forEach((lower) => lower.remove()); // The theme would lay out every section to find these.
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
