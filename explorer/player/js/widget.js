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
    const source = model.source?.(notices) ?? new KernelSource(model, (words) => notices.say(words));
    const page = model.get("page");
    const { home, static: plain } = document.body.dataset;
    const root = home ? new URL(home, location.href).href : USUAL_SITE;
    const host = {
      page,
      site: root + (page ? location.search : ""),
      embed: plain && `${root}embed.html`,
      link: page ? location.hash : model.get("state"),
    };
    const parts = [...(source.parts ?? []), ...PARTS, ...(page ? [address, welcome] : [traits(model)])];
    const unmount = mount(el, { source, notices, host, parts });
    return () => {
      unmount();
      source.close();
    };
  },
};
