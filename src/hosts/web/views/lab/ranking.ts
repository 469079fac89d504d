import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { StructureId } from '../../../../lab/structures/all.js';
import type { Entry, Figures } from '../../../../lab/study.js';
import { clamp } from '../../../../preset/check.js';
import { signed } from '../../../../preset/units.js';

function formatError(decibels: number): string {
  return decibels < 0.0005 ? '< 0.001' : decibels.toFixed(decibels < 1 ? 3 : 1);
}

/** The worst thing about it, in a word. */
function flagOf({ isStable, overflows, limitCycleDb }: Figures): TemplateResult | typeof nothing {
  if (!isStable || overflows) return html`<span class="flag grave">${isStable ? 'Overflow' : 'Unstable'}</span>`;
  return limitCycleDb === undefined ? nothing : html`<span class="flag">Limit cycle</span>`;
}

/** Everything that is wrong with it, in sentences. */
export function findingsOf({ isStable, overflows, limitCycleDb, departureDb }: Figures): string[] {
  return [
    !isStable && 'Rounding has put a pole on or outside the unit circle.',
    overflows && 'A signal inside overflows at this input level.',
    limitCycleDb !== undefined && `After the input stops, a limit cycle goes on at ${signed(limitCycleDb)} dBFS.`,
    departureDb > 0.01 && `Even with exact numbers, its curve is up to ${formatError(departureDb)} dB from the band’s.`,
  ].filter((finding) => finding !== false);
}

export function ranking(
  entries: readonly Entry[],
  chosen: StructureId,
  choose: (id: StructureId) => void,
): TemplateResult {
  const best = Math.max(
    ...entries.map(({ result }) => (typeof result !== 'string' && result.snrDb < Infinity ? result.snrDb : 1)),
  );
  const figures = (result: Figures): TemplateResult =>
    html`<td class="snr" .style=${`--share: ${100 * clamp(result.snrDb / best, [0, 1])}%`}>
        ${result.isStable ? (result.snrDb === Infinity ? '∞' : result.snrDb.toFixed(0).replace('-', '−')) : '–'}
      </td>
      <td>${result.isStable ? formatError(result.errorDb) : '–'}</td>
      <td>${flagOf(result)}</td>`;
  const row = ({ id, name, result }: Entry): TemplateResult =>
    html`<tr class=${id === chosen ? 'chosen' : ''} @click=${() => choose(id)}>
      <th scope="row">
        <label
          ><input type="radio" name="structure" .checked=${id === chosen} @change=${() => choose(id)} />${name}</label
        >
      </th>
      ${typeof result === 'string' ? html`<td colspan="3" class="note">Not for this band</td>` : figures(result)}
    </tr>`;
  return html`<table>
    <thead>
      <tr class="caption">
        <th scope="col">Structure</th>
        <th scope="col">SNR, dB</th>
        <th scope="col">Error, dB</th>
        <th scope="col"><span class="unseen">Faults</span></th>
      </tr>
    </thead>
    <tbody>
      ${repeat(entries, ({ id }) => id, row)}
    </tbody>
  </table>`;
}
