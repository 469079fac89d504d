// Stands in for light-dark(), which Safari before 17.5 and Chrome before 123 lack.
import { unsafeCSS, type CSSResult, type ReactiveElement } from 'lit';

const DARKNESS = '--lattice-eq-darkness';
/** A server has no `CSS`. */
const isNeeded = globalThis.CSS?.supports('color', 'light-dark(red, red)') === false;

/** Where it is needed, turns each pair of plain colours into a mix that `followColorScheme` sets to one end. */
export function withSchemeFallback(styles: CSSResult): CSSResult {
  if (!isNeeded) return styles;
  return unsafeCSS(styles.cssText.replace(/light-dark\(([^()]+)\)/g, `color-mix(in srgb, $1 var(${DARKNESS}, 0%))`));
}

/** For an outermost element. It reads the inherited `color-scheme` whenever it is drawn, or the system's changes. */
export function followColorScheme(host: ReactiveElement): void {
  if (!isNeeded) return;
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => {
    const offered = getComputedStyle(host).colorScheme.split(' ');
    const isDark = offered.includes('dark') && (systemIsDark.matches || !offered.includes('light'));
    host.style.setProperty(DARKNESS, isDark ? '100%' : '0%');
  };
  host.addController({
    hostConnected() {
      systemIsDark.addEventListener('change', follow);
      follow();
    },
    hostUpdate: follow,
    hostDisconnected: () => systemIsDark.removeEventListener('change', follow),
  });
}
