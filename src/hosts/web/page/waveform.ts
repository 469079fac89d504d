import { SignalWatcher } from '@lit-labs/preact-signals';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Source, Span, Timeline } from '../../../live/sources/source.js';
import { clamp } from '../../../preset/check.js';
import { formatClock } from '../../../preset/units.js';

const TICK_MS = 100;
/** A press that moves less than this seeks; one that moves more marks a loop. */
const DRAG_PIXELS = 6;
const SHORTEST_LOOP_SECONDS = 0.05;

/** A file's overview: click to seek, drag to loop. It has its own clock, so that the page need not redraw. */
class Waveform extends SignalWatcher(LitElement) {
  static override properties = { source: { attribute: false } };
  static override styles = css`
    :host {
      display: flex;
      align-items: center;
      gap: 10px;
    }
    .lane {
      position: relative;
      flex: 1;
      height: 28px;
      cursor: pointer;
      touch-action: pan-y;
      /* guarded: css.properties.user-select, by its prefixed form */
      user-select: none;
      -webkit-user-select: none;
    }
    svg,
    .position,
    .loop {
      position: absolute;
      inset: 0;
      height: 100%;
    }
    svg {
      width: 100%;
      fill: color-mix(in srgb, var(--muted) 50%, transparent);
    }
    .played {
      fill: var(--accent);
    }
    .position {
      border-radius: 3px;
      background: linear-gradient(var(--text), var(--text)) var(--at) 0 / 1.5px 100% no-repeat;
    }
    .loop {
      background: color-mix(in srgb, var(--accent) 16%, transparent);
    }
    .edge {
      position: absolute;
      top: -2px;
      width: 24px;
      height: 32px;
      margin-left: -12px;
      background: linear-gradient(var(--accent), var(--accent)) center / 2px 100% no-repeat;
      cursor: ew-resize;
    }
    :focus-visible {
      outline: 2px solid var(--accent);
      outline-offset: 1px;
    }
    .clock {
      color: var(--muted);
      font-size: 12px;
      white-space: nowrap;
    }
  `;

  declare source: Source & { timeline: Timeline };
  /** The loop being dragged out. It is heard once it is let go. */
  #draft: Span | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  protected override render(): TemplateResult {
    const { timeline } = this.source;
    const { positionSeconds, durationSeconds, overview } = timeline;
    const percent = (seconds: number): string => `${((100 * seconds) / durationSeconds).toFixed(2)}%`;
    const [start, end] = this.#draft ?? timeline.loop ?? [0, durationSeconds];
    const shape = guard([overview], () => outline(overview));
    const slider = (
      name: string,
      kind: string,
      seconds: number,
      style: string,
      set: (seconds: number) => void,
    ): TemplateResult =>
      html`<div
        class=${kind}
        role="slider"
        tabindex="0"
        aria-label=${name}
        aria-valuemin="0"
        aria-valuemax=${Math.ceil(durationSeconds)}
        aria-valuenow=${Math.floor(seconds)}
        aria-valuetext="${formatClock(seconds)} of ${formatClock(durationSeconds)}"
        .style=${style}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, seconds, kind === 'edge' ? 1 : 5, set)}
      ></div>`;
    const edges = html`${end - start < durationSeconds ? html`<div class="loop" .style=${`left: ${percent(start)}; width: ${percent(end - start)}`}></div>` : nothing}
    ${slider('Loop start', 'edge', start, `left: ${percent(start)}`, (seconds) => this.#loop([Math.min(seconds, end), end]))}
    ${slider('Loop end', 'edge', end, `left: ${percent(end)}`, (seconds) => this.#loop([start, Math.max(seconds, start)]))}`;
    return html`<div class="lane" title="Click to seek, drag to loop" @pointerdown=${this.#onPointerDown}>
        <svg viewBox="0 -1 1 2" preserveAspectRatio="none" aria-hidden="true"><path d=${shape} /></svg>
        <svg
          class="played"
          viewBox="0 -1 1 2"
          preserveAspectRatio="none"
          aria-hidden="true"
          .style=${`clip-path: inset(0 calc(100% - ${percent(positionSeconds)}) 0 0)`}
        >
          <path d=${shape} />
        </svg>
        ${slider('Position', 'position', positionSeconds, `--at: ${percent(positionSeconds)}`, (seconds) => timeline.seek(seconds))}
        ${(this.#draft ?? timeline.loop) ? edges : nothing}
      </div>
      <span class="clock">${formatClock(positionSeconds)} / ${formatClock(durationSeconds)}</span>`;
  }

  protected override updated(): void {
    clearTimeout(this.#timer);
    if (this.source.playing && this.isConnected) this.#timer = setTimeout(() => this.requestUpdate(), TICK_MS);
  }

  #loop(span: Span): void {
    if (span[1] - span[0] >= SHORTEST_LOOP_SECONDS) this.source.timeline.setLoop(span);
  }

  #onKey(event: KeyboardEvent, seconds: number, step: number, set: (seconds: number) => void): void {
    const by = event.shiftKey ? step / 10 : step;
    const moves: Partial<Record<string, number>> = {
      ArrowLeft: -by,
      ArrowDown: -by,
      ArrowRight: by,
      ArrowUp: by,
      PageDown: -60,
      PageUp: 60,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    set(clamp(seconds + move, [0, this.source.timeline.durationSeconds]));
  }

  readonly #onPointerDown = (down: PointerEvent): void => {
    if (down.button !== 0) return;
    const { timeline } = this.source;
    const lane = down.currentTarget as HTMLElement;
    const { left, width } = lane.getBoundingClientRect();
    const secondsAt = ({ clientX }: PointerEvent): number =>
      clamp((clientX - left) / width, [0, 1]) * timeline.durationSeconds;
    const edge = [...lane.querySelectorAll('.edge')].indexOf(down.target as Element);
    const anchor = edge >= 0 && timeline.loop ? timeline.loop[1 - edge] : secondsAt(down);
    lane.setPointerCapture(down.pointerId);
    lane.onpointermove = (move): void => {
      if (!this.#draft && Math.abs(move.clientX - down.clientX) < DRAG_PIXELS) return;
      this.#draft = [Math.min(anchor, secondsAt(move)), Math.max(anchor, secondsAt(move))];
      this.requestUpdate();
    };
    lane.onpointerup = lane.onpointercancel = ({ type }): void => {
      if (type === 'pointerup' && this.#draft) this.#loop(this.#draft);
      else if (type === 'pointerup') timeline.seek(secondsAt(down));
      lane.onpointermove = lane.onpointerup = lane.onpointercancel = null;
      this.#draft = undefined;
      this.requestUpdate();
    };
  };
}

/** Scaled to its own highest peak, and never thinner than a line. */
function outline(peaks: Float32Array = new Float32Array(2)): string {
  const highest = Math.max(...peaks, 1e-4);
  const points = Array.from(peaks, (peak, i) => [
    (i / Math.max(peaks.length - 1, 1)).toFixed(4),
    Math.max(peak / highest, 0.04).toFixed(2),
  ]);
  return `M${[...points.map(([x, y]) => `${x} -${y}`), ...points.toReversed().map(([x, y]) => `${x} ${y}`)].join(' ')}z`;
}

customElements.define('lattice-eq-waveform', Waveform);
