import { html, nothing, type TemplateResult } from 'lit';
import { pastNyquistWarnings } from '../../../design/past-nyquist.js';
import { EXPORT_FORMATS, audioFormatFor, type FormatId } from '../../../media/write/plan.js';
import type { RenderOptions } from '../../../media/write/render.js';
import { hasDynamics } from '../../../preset/applicability.js';
import { button, checkbox, select, type Choices } from '../../../ui/controls/controls.js';
import { formatHz, signed } from '../../../preset/units.js';
import { download, fileNameOf } from '../download.js';
import { ExportJob, type ExportItem } from '../export/export-job.js';
import type { Store } from '../../../session/store.js';
import type { Queue, Track } from '../../../session/queue.js';
import { Dialog, RATE_CHOICES } from './dialog.js';
import { trialNote } from './trial-note.js';

type What = 'file' | 'queue' | 'impulse';

const FORMATS: Choices<FormatId> = Object.entries(EXPORT_FORMATS).map(([id, { name }]) => [id as FormatId, name]);
/** Browsers drop downloads that start too close together. */
const DOWNLOAD_GAP_MS = 250;

/** The last choices, kept for the next time. */
const chosen = { format: 'wav24' as FormatId, withTail: false, impulseRate: 48000 };

export class ExportAudioDialog extends Dialog {
  protected readonly heading = 'Export audio';
  /** Taken at the start: the queue plays on behind the dialog. */
  readonly #current: Track | undefined;
  #what: What;
  #job: ExportJob | undefined;
  #isSaved = false;

  constructor(
    private readonly store: Pick<Store, 'settings' | 'trial' | 'equalization' | 'autoGainDb'>,
    private readonly queue: Pick<Queue, 'tracks' | 'current'>,
  ) {
    super();
    this.#current = queue.current;
    this.#what = this.#current ? 'file' : 'impulse';
  }

  get #tracks(): readonly Track[] {
    if (this.#what === 'queue') return this.queue.tracks;
    return this.#what === 'file' && this.#current ? [this.#current] : [];
  }

  protected body(): TemplateResult {
    const job = this.#job;
    if (!job) return this.#form();
    if (job.state === 'working') return this.#working(job);
    return this.#isSaved ? this.#saved(job) : this.#clipping(job);
  }

  protected override closed(): void {
    if (this.#isSaved) this.#job?.release();
    else void this.#job?.discard();
  }

  #form(): TemplateResult {
    const { tracks } = this.queue;
    const whats: [What, string][] = [['impulse', 'The impulse response']];
    if (tracks.length > 1) whats.unshift(['queue', `All ${tracks.length} files`]);
    if (this.#current) whats.unshift(['file', this.#current.file.name]);
    const choose = (changes: Partial<typeof chosen>, what = this.#what): void => {
      Object.assign(chosen, changes);
      this.#what = what;
      this.requestUpdate();
    };
    const forFiles = html`${select('Format', FORMATS, chosen.format, (format) => choose({ format }))}
    ${checkbox('Let the filters ring out after the end', chosen.withTail, (withTail) => choose({ withTail }))}`;
    return html`<div class="settings">
        ${select('Export', whats, this.#what, (what) => choose({}, what))}
        ${this.#what === 'impulse' ? select('Sample rate', RATE_CHOICES, chosen.impulseRate, (impulseRate) => choose({ impulseRate })) : forFiles}
      </div>
      ${this.cautions(this.#surprises())}
      <p class="note">${trialNote(this.store.trial)} ${this.#summary()}</p>
      <div class="row actions">${button({ label: 'Export', kind: 'primary' }, () => this.#start())}</div>`;
  }

  #summary(): string {
    const { autoGain } = this.store.settings;
    const gain = autoGain ? ` Auto gain’s ${signed(this.store.autoGainDb, 1)} dB is included.` : '';
    if (this.#what !== 'impulse')
      return `Equalized on this device, to the exact length, with title and artist kept.${gain}`;
    return `A 32-bit float WAV, for a convolver.${gain}${this.#current ? '' : ' To export your own sound, open a file first.'}`;
  }

  #surprises(): string[] {
    const { settings, equalization: preset } = this.store;
    const format = EXPORT_FORMATS[chosen.format];
    const cautions = this.#tracks.flatMap(({ info }) => {
      const { sampleRate, channels } = audioFormatFor(format, info);
      const [codec] = format.name.split(',');
      return [
        sampleRate !== info.sampleRate &&
          `${codec} cannot be written at ${formatHz(info.sampleRate, 6)}, so the sound is resampled to ${formatHz(sampleRate, 6)}.`,
        channels !== info.channels && `${codec} is written in stereo, so the ${info.channels} channels are mixed down.`,
      ];
    });
    const rates = this.#what === 'impulse' ? [chosen.impulseRate] : this.#tracks.map(({ info }) => info.sampleRate);
    cautions.push(...rates.flatMap((rate) => pastNyquistWarnings(preset, rate)));
    if (settings.bypassed) cautions.push('Bypass is for listening only: the export is equalized.');
    if (
      this.#what === 'impulse' &&
      preset.bands.some(({ enabled, channel }) => enabled && (channel === 'mid' || channel === 'side'))
    )
      cautions.push('Two impulse responses cannot tell mid from side. These are right only for sound in the middle.');
    if (this.#what === 'impulse' && hasDynamics(preset))
      cautions.push('An impulse response has no dynamics, so those bands are at rest in it.');
    return [...new Set(cautions)].filter((text) => text !== false);
  }

  #start(): void {
    const preset = this.store.equalization;
    const options = { preset, format: chosen.format, withTail: chosen.withTail, gainDb: 0 };
    if (this.#what !== 'impulse') {
      const items = this.#tracks.map(({ file }) => ({
        input: file,
        name: `${file.name.replace(/(?<=.)\.\w{1,5}$/, '')} (EQ)`,
      }));
      return void this.#run(items, options);
    }
    const channels = preset.bands.some(({ enabled, channel }) => enabled && channel !== 'all') ? 2 : 1;
    const bands = preset.bands.map((band) => ({ ...band, dynamic: undefined }));
    const impulse = {
      input: { sampleRate: chosen.impulseRate, channels },
      name: `${fileNameOf(preset.name)} impulse ${chosen.impulseRate}`,
    };
    void this.#run([impulse], { ...options, preset: { ...preset, bands }, format: 'wavFloat', withTail: true });
  }

  async #run(items: readonly ExportItem[], options: RenderOptions): Promise<void> {
    void this.#job?.discard();
    const job = (this.#job = new ExportJob(items, options));
    this.#isSaved = false;
    this.requestUpdate();
    await job.run(() => this.requestUpdate());
    if (job.state === 'done' && !job.wouldClip) this.#save(job);
    this.requestUpdate();
  }

  #back(): void {
    this.closed();
    this.#job = undefined;
    this.requestUpdate();
  }

  #save(job: ExportJob): void {
    job.keep();
    job.finished.forEach(({ contents, fileName }, i) =>
      setTimeout(() => download(contents, fileName), i * DOWNLOAD_GAP_MS),
    );
    this.#isSaved = true;
    this.requestUpdate();
  }

  #working({ items, index, progress }: ExportJob): TemplateResult {
    return html`<p role="status">
        Writing “${items[index].name}”${items.length > 1 ? `, ${index + 1} of ${items.length}` : ''}
      </p>
      <progress aria-label="Progress" value=${progress}></progress>
      <div class="row actions">${button({ label: 'Cancel', kind: 'plain' }, () => this.#back())}</div>`;
  }

  #clipping(job: ExportJob): TemplateResult {
    const { overs, safeGainDb: gainDb, items, options } = job;
    return html`<ul class="caution" aria-live="assertive">
        ${overs.map(({ fileName, peakDb }) => html`<li>“${fileName}” would clip by ${Math.max(peakDb, 0.01).toFixed(peakDb < 0.1 ? 2 : 1)} dB.</li>`)}
      </ul>
      ${items.length > 1 ? html`<p class="note">All files are lowered alike, so they keep their balance.</p>` : nothing}
      <div class="row actions">
        ${button({ label: 'Back' }, () => this.#back())}
        ${button({ label: 'Save it clipped', kind: 'plain' }, () => this.#save(job))}
        ${button({ label: `Lower by ${(-gainDb).toFixed(1)} dB`, kind: 'primary' }, () => void this.#run(items, { ...options, gainDb }))}
      </div>`;
  }

  #saved(job: ExportJob): TemplateResult {
    const isSound = job.items[0].input instanceof File;
    const row = ({ fileName, contents, peakDb }: ExportJob['finished'][number]): TemplateResult =>
      html`<div class="row">
        <p class="spacer">
          ${fileName}<br /><span class="note"
            >${(contents.size / 1e6).toFixed(contents.size < 1e5 ? 3 : 1)}
            MB${isSound && peakDb > -Infinity ? `, peak ${signed(peakDb, 1)} dBFS` : ''}</span
          >
        </p>
        ${button({ label: `Save ${fileName} again`, icon: 'download' }, () => download(contents, fileName))}
      </div>`;
    const keepsOvers = isSound && job.overs.length > 0 && !job.wouldClip;
    return html`${job.finished.length > 0 ? html`<p role="status">Sent to your downloads.</p>` : nothing}
      ${job.finished.map(row)}
      ${keepsOvers ? html`<p class="caution">A float WAV keeps peaks above 0 dBFS, but a player may clip them.</p>` : nothing}
      ${job.problems.map((text) => html`<p class="failure" role="alert">${text}</p>`)}
      <div class="row actions">
        ${button({ label: 'Back' }, () => this.#back())}
        ${button({ label: 'Done', kind: 'primary' }, () => this.close())}
      </div>`;
  }
}

customElements.define('lattice-eq-export-audio', ExportAudioDialog);
