import { AppEditor } from './page/app-editor.js';
import { App } from './page/app.js';
import { LevelButton, MeterStrip } from './page/meters.js';
import { Waveform } from './page/waveform.js';
import { keepOffline } from './updates.js';

customElements.define('lattice-eq-waveform', Waveform);
customElements.define('lattice-eq-levels', LevelButton);
customElements.define('lattice-eq-meters', MeterStrip);
customElements.define('lattice-eq-app-editor', AppEditor);
customElements.define('lattice-eq-app', App);

const { notices } = (document.querySelector('lattice-eq-app') as App).services;
// Where a browser refuses service workers, as in some private windows, the app simply needs its server.
if (import.meta.env.PROD) keepOffline(notices).catch(() => undefined);
