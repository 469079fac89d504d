/** Features that need no guard anywhere, with those filed under them: what a browser lacks of them does no harm here. */
export const HARMLESS = [
  // Hints that a browser is free to ignore.
  'api.AudioContext.AudioContext.options_latencyHint_parameter',
  'api.HTMLElement.focus.options_preventScroll_parameter',
  'html.elements.link.rel',
  'html.elements.meta.name',
  // For a kind of pointer or a mode that the browser does not have.
  'api.Element.contextmenu_event',
  'api.Element.wheel_event',
  'css.properties.-webkit-touch-callout',
  'css.properties.cursor',
  'css.properties.forced-color-adjust',
  'css.properties.resize',
  // There in part. The comment says what is missing.
  'api.AudioParam.linearRampToValueAtTime', // A fade may be a jump.
  'api.CustomElementRegistry', // Extending built-in elements.
  'api.KeyboardEvent.repeat', // With several keys held.
  'api.Window.devicePixelRatio', // Following the page's zoom.
  'css.properties.accent-color', // Keeping the tick's contrast.
  'css.properties.paint-order', // On text outside SVG.
];
