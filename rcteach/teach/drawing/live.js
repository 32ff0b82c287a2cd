// What ipywidgets lacks: names for a screen reader, and a decimal comma. `this` is an element within the explorer.
const box = this.closest(".rc-explorer");
if (box && !box.rcReady) {
  box.rcReady = true;
  const caption = (control) => control.closest(".rc-controls > *").querySelector(".rc-caption")?.textContent ?? "";
  const give = (control, name, value) => control.getAttribute(name) === value || control.setAttribute(name, value);

  // The controls arrive one by one. A slider with marks would also say its stop's number in place of its value.
  const name = () => {
    for (const control of box.querySelectorAll(".rc-controls :is([role=slider], [contenteditable=true], select, input)")) {
      give(control, "aria-label", caption(control));
      if (control.matches(".widget-readout")) give(control, "role", "textbox");
      const readout = control.closest(".widget-slider")?.querySelector(".widget-readout");
      if (readout && readout !== control) give(control, "aria-valuetext", readout.textContent);
    }
  };
  new MutationObserver(name).observe(box, { childList: true, subtree: true });
  name();

  // ipywidgets reads a number as far as it can, and drops the rest. From an empty box it goes back to the last value.
  const refusal = Object.assign(document.createElement("div"), { className: "rc-warning", role: "alert" });
  let edited;
  box.addEventListener("input", ({ target }) => {
    edited = target.matches(".rc-controls .widget-readout") ? target : undefined;
    refusal.remove();
  });
  box.addEventListener("pointerup", ({ target }) => target.closest(".slider-container") && refusal.remove());
  box.addEventListener("keydown", ({ target, key }) => {
    if (target !== edited || key !== "Enter") return;
    edited = undefined;
    const typed = target.textContent.trim(), number = typed.replace("−", "-").replace(",", ".");
    const twoWays = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed);
    const clear = !twoWays && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(number);
    target.textContent = clear ? number : "";
    if (clear || !typed) return;
    const advice = twoWays ? `It could mean ${number} or ${number.replace(".", "")}. Type one of those.` : "Type a bare number, such as 0.6 or 1200.";
    refusal.textContent = `“${typed.slice(0, 40)}” was not taken for ${caption(target)}. ${advice}`;
    box.querySelector(".rc-controls").after(refusal);
  }, true);
  // Leaving the box counts as Enter, or it would show a number that the picture does not have.
  box.addEventListener("focusout", ({ target }) => {
    if (target === edited) target.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", keyCode: 13, bubbles: true, cancelable: true }));
  });
}
