// Serves the app from a cache that holds one whole build. The build gives it `BUILD`, so a new build is a new worker.

/** `files` are fetched at the install, and `rareFiles` at their first use. */
declare const BUILD: { id: string; files: string[]; rareFiles: string[] };

/** The parts of ServiceWorkerGlobalScope used here. Its own types cannot be loaded beside the DOM's. */
interface Scope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}

interface ScopeEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const { id, files, rareFiles } = BUILD;
const scope = globalThis as unknown as Scope;
/** Copies of the app at other paths of the origin share the cache storage. */
const OWN_CACHES = `lattice-eq ${scope.registration.scope} `;
const CACHE = OWN_CACHES + id;
const RARE_URLS = rareFiles.map((file) => scope.registration.scope + file);

scope.addEventListener('install', (event) => event.waitUntil(install()));

scope.addEventListener('message', () => void scope.skipWaiting());

scope.addEventListener('activate', (event) => event.waitUntil(takeOver()));

scope.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope.registration.scope)) return;
  const url = request.url.replace(/\/index\.html(?=$|[?#])/, '/');
  event.respondWith(
    caches
      .match(url, { ignoreSearch: true, ignoreVary: true, cacheName: CACHE })
      .then(async (cached) => cached ?? (await caches.match(url)) ?? fetchAndKeep(event)),
  );
});

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(files.map((file) => new Request(file, { cache: 'reload' })));
  // A file is named by its contents, so one that an earlier build has fetched is still good.
  for (const url of RARE_URLS) {
    const earlier = await caches.match(url);
    if (earlier) await cache.put(url, earlier);
  }
}

async function fetchAndKeep(event: ScopeEvent): Promise<Response> {
  const { url } = event.request;
  const response = await fetch(event.request);
  if (response.ok && RARE_URLS.includes(url)) {
    const copy = response.clone();
    event.waitUntil(caches.open(CACHE).then((cache) => cache.put(url, copy)));
  }
  return response;
}

/** The build before this one is kept: a tab that still runs it may yet load a part on demand. */
async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(OWN_CACHES) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

export {};
