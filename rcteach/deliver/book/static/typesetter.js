// A worker that turns TeX into SVG, away from the page's own thread. site.py puts MathJax's `parts` in front of it.
self.MathJax = {
  loader: {
    load: ["adaptors/liteDOM", "input/tex-full", "output/svg", "a11y/assistive-mml"],
    paths: { mathjax: "." },
    require: (path) => parts[path.slice(2, -3)](),
  },
  svg: { fontCache: "none" },
  startup: { typeset: false, document: "" },
};
parts.startup();

MathJax.startup.promise.then(() => {
  const { adaptor } = MathJax.startup;
  // A sign that MathJax's font lacks, such as ‰, is set in the browser's, and must be measured in that.
  if (self.OffscreenCanvas) {
    const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: "88.4px serif" });
    adaptor.nodeSize = (node) => [ruler.measureText(adaptor.textContent(node)).width / 100, 0.75];
  }
  const draw = ([tex, display]) => adaptor.outerHTML(MathJax.tex2svg(tex, { display }));
  onmessage = ({ data }) => postMessage({ drawn: data.map((equations) => equations.map((pieces) => pieces.map(draw))) });
  postMessage({ style: adaptor.textContent(MathJax.svgStylesheet()) });
});
