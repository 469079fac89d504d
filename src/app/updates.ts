import type { Notices } from './state/notices.js';

/** Keeps the app for use offline, and offers a new version when one has been fetched. It never reloads unasked. */
export async function keepOffline(notices: Notices): Promise<void> {
  if (!('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register('service-worker.js');

  const offer = (): void =>
    notices.show({
      text: 'A new version of Lattice EQ is ready.',
      stays: true,
      action: { label: 'Reload', act: reload },
    });
  const reload = (): void => {
    if (!registration.waiting) return location.reload();
    serviceWorker.addEventListener('controllerchange', () => location.reload());
    registration.waiting.postMessage('take over');
  };
  const watch = (): void => {
    const { installing } = registration;
    installing?.addEventListener(
      'statechange',
      () => installing.state === 'installed' && serviceWorker.controller && offer(),
    );
  };
  if (registration.waiting && serviceWorker.controller) offer();
  watch();
  registration.addEventListener('updatefound', watch);
  // An installed app can stay open for weeks. Offline, the check fails, and the next one will do.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) registration.update().catch(() => undefined);
  });
}
