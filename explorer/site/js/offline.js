// The service worker. Once Python has been used, it keeps the site for when there is no network.

/** @type {any} */
const worker = self;
/** @type {{pages: string[], needed: string[], present: string[]}} The build writes it ahead of this script. */
const site = worker.site;
const HOME = worker.registration.scope;
const FILES = `${HOME}files/`;
const CACHE = `niching ${HOME}`; // several sites may share a host

/** A file is named by its content, so a kept one is right. A page may have changed.
 * @param {Request} request @param {(work: Promise<unknown>) => void} meanwhile */
async function respond(request, meanwhile) {
  const cache = await caches.open(CACHE);
  const name = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const kept = await cache.match(name);
  if (kept && name.startsWith(FILES)) return kept;
  try {
    const response = await fetch(request);
    if (response.status === 200 && !response.redirected) meanwhile(cache.put(name, response.clone()).catch(() => {}));
    return response.status >= 500 && kept ? kept : response;
  } catch (error) {
    if (kept) return new Response(kept.body, kept); // a browser refuses a page that had been redirected
    throw error;
  }
}

/** @param {boolean} renew Whether to fetch the pages even if they are kept. */
async function keep(renew) {
  const cache = await caches.open(CACHE);
  for (const name of site.needed) if (!(await cache.match(FILES + name))) await cache.add(FILES + name);
  for (const name of site.pages) {
    if (renew || !(await cache.match(HOME + name))) await cache.add(new Request(HOME + name, { cache: "no-cache" }));
  }
}

async function forgetOldFiles() {
  const [cache, present] = [await caches.open(CACHE), new Set(site.present)];
  for (const request of await cache.keys()) {
    if (request.url.startsWith(FILES) && !present.has(request.url.slice(FILES.length))) await cache.delete(request);
  }
}

worker.oninstall = (/** @type {any} */ event) => {
  worker.skipWaiting();
  event.waitUntil(caches.has(CACHE).then((rebuilt) => (rebuilt ? keep(true) : undefined)));
};
worker.onactivate = (/** @type {any} */ event) => event.waitUntil(forgetOldFiles().then(() => worker.clients.claim()));
worker.onmessage = (/** @type {any} */ event) => event.waitUntil(keep(false));
worker.onfetch = (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(HOME)) return;
  event.respondWith(respond(request, (work) => event.waitUntil(work)));
};
