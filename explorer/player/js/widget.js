// The player as an anywidget.
/** @import { Model } from "./sources/kernel.js" */
import { address } from "./controls/address.js";
import { traits } from "./controls/traits.js";
import { Notices } from "./model/notices.js";
import { mount } from "./mount.js";
import { welcome } from "./page/welcome.js";
import { PARTS } from "./parts.js";
import { KernelSource } from "./sources/kernel.js";

const USUAL_SITE = "http://127.0.0.1:8866/"; // where a link from JupyterLab leads

export default {
  /** @param {{model: Model, el: HTMLElement}} widget */
  render({ model, el }) {
    const notices = new Notices();
    const source = new KernelSource(model, (words) => notices.say(words));
    const page = model.get("page");
    const site =
      (document.body.dataset.voila ? location.origin + (document.body.dataset.home ?? "/") : USUAL_SITE) +
      (page ? location.search : "");
    const host = { page, site, link: page ? location.hash : model.get("state") };
    const parts = [...PARTS, ...(page ? [address, welcome] : [traits(model)])];
    const unmount = mount(el, { source, notices, host, parts });
    return () => {
      unmount();
      source.close();
    };
  },
};
