import { html, nothing, type TemplateResult } from 'lit';
import { signed } from '../../../preset/units.js';
import { button } from '../../../ui/controls/controls.js';
import { download } from '../download.js';
import type { ExportJob, Finished } from './export-job.js';

/** Less than this is not heard, and not worth a word. */
const LEAST_LIMITING_DB = 0.1;

function figuresOf({ contents, input, plan, peakDb, loudness, limitedDb }: Finished): string {
  const figures = [`${(contents.size / 1e6).toFixed(contents.size < 1e5 ? 3 : 1)} MB`];
  if (plan.kbps) figures.push(`${plan.kbps} kbit/s`);
  if (loudness && loudness.lufs > -Infinity)
    figures.push(`${signed(loudness.lufs, 1)} LUFS`, `true peak ${signed(loudness.truePeakDb, 1)} dBTP`);
  else if ('file' in input && peakDb > -Infinity) figures.push(`peak ${signed(peakDb, 1)} dBFS`);
  if (limitedDb >= LEAST_LIMITING_DB) figures.push(`limited by up to ${limitedDb.toFixed(1)} dB`);
  return figures.map((figure) => figure.replaceAll(' ', '\u00a0')).join(', ');
}

function entry(finished: Finished): TemplateResult {
  const { fileName, contents, dropped, faults } = finished;
  return html`<div class="row">
      <p class="spacer">
        ${fileName}<br /><span class="note">${figuresOf(finished)}</span>
        ${dropped.length > 0 ? html`<br /><span class="note">Left out: ${dropped.join('; ')}.</span>` : nothing}
      </p>
      ${button({ label: `Save ${fileName} again`, icon: 'download' }, () => download(contents, fileName))}
    </div>
    ${faults.length > 0 ? html`<p class="failure" role="alert">${faults.join('\n')}</p>` : nothing}`;
}

/** What was saved, as it was measured. */
export function exportReport({ finished, problems, overs, options }: ExportJob): TemplateResult {
  const isFaulty = finished.some(({ faults }) => faults.length > 0);
  const status = isFaulty ? 'Saved, but not as it should be. Check it before you use it.' : 'Sent to your downloads.';
  const keepsOvers = options.format === 'wavFloat' && overs.some(({ input }) => 'file' in input);
  return html`${finished.length > 0 ? html`<p role="status">${status}</p>` : nothing} ${finished.map(entry)}
  ${keepsOvers ? html`<p class="caution">A float WAV keeps peaks above 0 dBFS, but a player may clip them.</p>` : nothing}
  ${problems.map((text) => html`<p class="failure" role="alert">${text}</p>`)}`;
}
