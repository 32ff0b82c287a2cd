// JupyterLab ignores the `alt` in an image's metadata. This extension passes it on, in saved outputs and in new ones.
// `init` and `get` are all that JupyterLab asks of an extension's file, so it needs no build.
"use strict";
{
  let shared;
  async function activate() {
    const { RenderedImage } = (await Object.values(shared["@jupyterlab/rendermime"])[0].get())();
    const { render } = RenderedImage.prototype;
    RenderedImage.prototype.render = async function (model) {
      await render.call(this, model);
      const alt = model.metadata[this.mimeType]?.alt;
      if (alt) this.node.querySelector("img").alt = alt;
    };
  }
  (window._JUPYTERLAB ??= {}).rcteach = {
    init: (scope) => (shared = scope),
    get: async () => () => ({ __esModule: true, default: { id: "rcteach:alt", autoStart: true, activate } }),
  };
}
