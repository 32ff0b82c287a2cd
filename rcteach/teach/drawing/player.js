// Shows the frames that player.py drew ahead. It knows no formula.
"use strict";
{
  const players = new Map(), narrow = matchMedia("(max-width: 600px)");

  async function unpack(packed) {
    const text = atob(packed), bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
    const { pieces, steps } = await new Response(stream).json();
    for (let frame = 1; frame < steps.length; frame++) {
      steps[frame] = steps[frame].map((step, at) => step + (steps[frame - 1][at] ?? 0));
    }
    return (frame) => steps[frame].map((number) => pieces[number]).join("").split("\0");
  }

  // On a narrow screen, the column that a published case lights up may lie beyond the edge.
  function reveal(part) {
    const head = [...part.querySelectorAll("th")].find((cell) => cell.textContent.startsWith("▼"));
    const scroller = head?.closest("table").parentElement;
    if (!head) return;
    // The rows' names stay in view, and must not hide the first digit of a figure.
    const [names, ...columns] = head.parentElement.cells, start = names.offsetWidth;
    const left = (cell) => cell.getBoundingClientRect().left - head.parentElement.getBoundingClientRect().left;
    const first = columns.find((cell) => left(head) + head.offsetWidth - left(cell) + start <= scroller.clientWidth);
    scroller.scrollLeft = left(first ?? head) - start;
  }

  // Only what differs is changed. That is faster, and it keeps the keyboard's focus and how far a picture has scrolled.
  function mend(old, fresh) {
    const wanted = [...fresh.childNodes];
    while (old.childNodes.length > wanted.length) old.lastChild.remove();
    wanted.forEach((node, at) => {
      const there = old.childNodes[at];
      if (!there) old.append(node);
      else if (there.isEqualNode(node)) return;
      else if (there.nodeName !== node.nodeName || !node.attributes) there.replaceWith(node);
      else {
        for (const name of there.getAttributeNames()) if (!node.hasAttribute(name) && name !== "tabindex") there.removeAttribute(name);
        for (const { name, value } of node.attributes) if (there.getAttribute(name) !== value) there.setAttribute(name, value);
        mend(there, node);
      }
    });
  }

  // Whatever scrolls takes the focus, so that the arrow keys can scroll it.
  window.rcScrollers = new ResizeObserver((changed) => {
    const scrolls = changed.map(({ target }) => target.scrollWidth > target.clientWidth + 1 || target.scrollHeight > target.clientHeight + 8);
    changed.forEach(({ target }, at) => (scrolls[at] ? (target.tabIndex = 0) : target.removeAttribute("tabindex")));
  });
  const watch = (part) => part.querySelectorAll(".rc-figure, .rc-under, .rc-under > div, pre").forEach((one) => rcScrollers.observe(one));
  watch(document);

  function start(box) {
    const { source, stops, cases, sets } = JSON.parse(box.dataset.player);
    const form = box.querySelector(".rc-controls"), menu = box.querySelector(".rc-case");
    const parts = box.querySelectorAll(":scope > .rc-part"), trouble = box.querySelector(".rc-trouble");
    const fixed = box.querySelector(".rc-fixed span"), usual = fixed?.innerHTML;
    const inputs = [...form.querySelectorAll("[name]")];
    const key = (input) => (input.type === "range" ? "valueAsNumber" : "selectedIndex");
    const shown = [];
    let frames, apart, asked = !source;

    function load() {
      if (asked) return;
      asked = true;
      const script = Object.assign(document.createElement("script"), { src: source });
      script.onerror = () => {
        asked = false;
        trouble.textContent = "The frames did not load, so the picture stands still. Move a slider to try again.";
      };
      document.head.append(script);
    }

    function show() {
      if (!frames) return load();
      // A part never shrinks, so that the page does not jump during a drag.
      const heights = [...parts].map((part) => part.offsetHeight);
      let number = 0;
      inputs.forEach((input, place) => {
        const [name, texts] = stops[place], at = input[key(input)];
        number = number * texts.length + at;
        if (input.type === "range") {
          input.nextElementSibling.textContent = apart?.texts[name] ?? texts[at];
          input.setAttribute("aria-valuetext", input.nextElementSibling.textContent);
        }
      });
      if (fixed) fixed.innerHTML = apart?.fixed ?? usual;
      frames(apart?.frame ?? number).forEach((html, place) => {
        if (!narrow.matches) html = html.replace(/<svg class="rc-strip".*?<\/svg>/g, ""); // Even hidden, each copies the picture.
        if (html === shown[place]) return;
        parts[place].style.minHeight = `${heights[place]}px`;
        shown[place] = html;
        mend(parts[place], Object.assign(document.createElement("template"), { innerHTML: html }).content);
        watch(parts[place]);
        if (place === 2) reveal(parts[place]);
      });
    }

    form.addEventListener("input", ({ target }) => {
      const chosen = target === menu ? cases[menu.selectedIndex - 1] : undefined;
      if (menu && !chosen) menu.selectedIndex = 0;
      const { at = {} } = chosen ?? sets[target.name] ?? {};
      for (const input of inputs) input[key(input)] = at[input.name] ?? input[key(input)];
      apart = chosen && "frame" in chosen ? chosen : undefined;
      show();
    });
    form.addEventListener("submit", (event) => event.preventDefault());
    box.querySelector(".rc-foot button").addEventListener("click", () => {
      HTMLFormElement.prototype.reset.call(form); // A control called "reset" would hide the method.
      apart = undefined;
      show();
    });
    narrow.addEventListener("change", () => frames && show());
    let width = innerWidth;
    addEventListener("resize", () => {
      if (width !== innerWidth) for (const part of parts) part.style.minHeight = "";
      width = innerWidth;
    });
    new IntersectionObserver((seen) => seen.some((one) => one.isIntersecting) && load(), { rootMargin: "300px" })
      .observe(box);

    return async (packed) => {
      try {
        frames = await unpack(packed);
      } catch {
        trouble.textContent = "This browser could not unpack the frames, so the picture stands still. Try a newer one.";
        return;
      }
      trouble.textContent = "";
      show();
      box.dataset.ready = "";
    };
  }

  for (const box of document.querySelectorAll(".rc-player")) players.set(box.id, start(box));
  window.rcFrames = (name, packed) => players.get(name)(packed);
}
