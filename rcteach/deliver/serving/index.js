// Most of a page's time goes into starting Voilà in the browser. So one page, the stage, starts behind the index while
// the lecturer talks, and a click only tells it which explorer to show. If it does not answer, that explorer's own page opens.
"use strict";
{
  const PATIENCE = { starting: 30000, started: 5000 }; // In milliseconds.
  const links = [...document.querySelectorAll("a[data-name]")], title = document.title;
  const stage = Object.assign(document.createElement("iframe"), { title: "The explorer", src: "voila/render/stage.ipynb" });
  const find = (selector) => stage.contentDocument?.querySelector(selector);
  let waiting;

  function follow() {
    const link = links.find((one) => `#${one.dataset.name}` === location.hash), name = link?.dataset.name ?? "";
    let deadline = Date.now() + PATIENCE.starting;
    document.title = link?.textContent ?? title;
    document.body.classList.toggle("staged", !(stage.inert = !link));
    if (link) stage.focus();

    function ask() {
      const box = find(".rc-asked input");
      if (box) {
        deadline = Math.min(deadline, Date.now() + PATIENCE.started);
        find(".rc-title span").textContent = link?.textContent ?? "";
        find(".rc-title a").onclick = (event) => (event.preventDefault(), (location.hash = ""));
        if (box.value !== name) {
          find(".rc-explorer")?.classList.replace("rc-explorer", "lm-mod-hidden"); // The kernel will close it.
          box.value = name;
          box.dispatchEvent(new Event("input", { bubbles: true }));
        }
      }
      if (!link || find(".rc-explorer")) return;
      if (Date.now() > deadline) location.replace(link.href);
      else waiting = setTimeout(ask, 50);
    }

    clearTimeout(waiting);
    ask();
  }

  for (const link of links) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return; // A new tab gets its own page.
      event.preventDefault();
      location.hash = link.dataset.name;
    });
  }
  addEventListener("hashchange", follow);
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) return location.reload(); // The stage's kernel ended when this page was left.
    document.body.append(stage);
    follow();
  });
}
