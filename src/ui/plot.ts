import { css, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { clamp } from '../preset/check.js';
import type { Limits } from '../preset/preset.js';
import { shortHz, signed, significant } from '../preset/units.js';

export interface Series {
  name: string;
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
  /** The name of one of the theme's colours. */
  colour: string;
  look?: 'thin' | 'dashed' | 'bold';
}

export interface Chart {
  /** Says what it shows, for those who cannot see it. */
  label: string;
  /** Hertz are on a log scale. */
  x: { range: Limits; unit: string };
  y: { range: Limits; unit: string };
  series: Series[];
}

const MARGIN = { left: 44, right: 14, top: 8, bottom: 24 };

/** Round numbers that span `range` in about `count` steps. */
function evenTicks([min, max]: Limits, count: number): number[] {
  const rough = (max - min) / Math.max(count, 1);
  const step =
    [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((each) => each >= rough) ?? rough;
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) =>
    significant((first + i) * step, 9),
  );
}

function logTicks([min, max]: Limits, count: number): number[] {
  const all = [1, 10, 100, 1000, 10_000, 100_000]
    .flatMap((decade) => [decade, 2 * decade, 5 * decade])
    .filter((hz) => hz >= min && hz <= max);
  return all.length > count ? all.filter((hz) => String(hz).startsWith('1')) : all;
}

/** Lines over a grid, with a legend. It fills whatever size it is given. */
export class Plot extends LitElement {
  static override properties = { chart: { attribute: false } };
  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
      min-width: 0;
      min-height: 0;
      color: var(--muted);
      font-size: 11px;
      /* guarded: css.properties.user-select, by its prefixed form */
      user-select: none;
      -webkit-user-select: none;
    }
    .legend {
      display: flex;
      flex-wrap: wrap;
      gap: 0 14px;
      min-height: 18px;
      padding: 0 14px 0 44px;
    }
    .legend svg {
      width: 20px;
      height: 6px;
      margin-right: 5px;
      vertical-align: 1px;
    }
    .area {
      position: relative;
      flex: 1;
    }
    .area > svg {
      position: absolute;
      width: 100%;
      height: 100%;
    }
    text {
      fill: currentColor;
    }
    path {
      fill: none;
      stroke-width: 1.6;
      stroke-linejoin: round;
    }
    .grid {
      stroke: var(--line);
      stroke-width: 1;
      opacity: 0.7;
    }
    .thin {
      stroke-width: 1.1;
    }
    .bold {
      stroke-width: 2.4;
    }
    .dashed {
      stroke-dasharray: 5 4;
    }
  `;

  declare chart: Chart;
  #size = { width: 0, height: 0 };
  readonly #observer = new ResizeObserver(([{ contentRect }]) => {
    this.#size = {
      width: Math.max(contentRect.width - MARGIN.left - MARGIN.right, 1),
      height: Math.max(contentRect.height - MARGIN.top - MARGIN.bottom, 1),
    };
    this.requestUpdate();
  });

  /** The values under a pointer, kept within the axes. */
  valuesAt({ clientX, clientY }: PointerEvent): [x: number, y: number] {
    const { x, y } = this.chart;
    const { left, top } = this.#area.getBoundingClientRect();
    const across = clamp((clientX - left - MARGIN.left) / this.#size.width, [0, 1]);
    const down = clamp((clientY - top - MARGIN.top) / this.#size.height, [0, 1]);
    const [min, max] = x.range;
    return [
      x.unit === 'Hz' ? min * (max / min) ** across : min + across * (max - min),
      y.range[1] - down * (y.range[1] - y.range[0]),
    ];
  }

  get #area(): Element {
    return this.renderRoot.querySelector('.area') as Element;
  }

  protected override firstUpdated(): void {
    this.#observer.observe(this.#area);
  }

  protected override render(): TemplateResult {
    const { label, series } = this.chart;
    const line = ({ colour, look }: Series, path: string): TemplateResult =>
      svg`<path class=${look ?? ''} .style=${`stroke: var(--${colour})`} d=${path} />`;
    return html`<div class="legend" aria-hidden="true">
        ${series.map((each) => each.name && html`<span><svg viewBox="0 0 20 6">${line(each, 'M0 3H20')}</svg>${each.name}</span>`)}
      </div>
      <div class="area">
        <svg role="img" aria-label=${label}>${this.#size.width > 0 ? this.#drawing(line) : nothing}</svg>
      </div>`;
  }

  #drawing(line: (series: Series, path: string) => TemplateResult): TemplateResult {
    const { x, y, series } = this.chart;
    const { width, height } = this.#size;
    const isLog = x.unit === 'Hz';
    const spread = isLog ? Math.log : (value: number): number => value;
    const xOf = (value: number): number =>
      (width * (spread(value) - spread(x.range[0]))) / (spread(x.range[1]) - spread(x.range[0]));
    const yOf = (value: number): number =>
      clamp((height * (y.range[1] - value)) / (y.range[1] - y.range[0]), [-height, 2 * height]);
    const [xTicks, yTicks] = [
      isLog ? logTicks(x.range, width / 34) : evenTicks(x.range, width / 70),
      evenTicks(y.range, height / 34),
    ];
    const pathOf = ({ xs, ys }: Series): string =>
      Array.from(xs, (value, i) =>
        Number.isNaN(ys[i])
          ? ''
          : `${i === 0 || Number.isNaN(ys[i - 1]) ? 'M' : 'L'}${xOf(value).toFixed(1)} ${yOf(ys[i]).toFixed(1)}`,
      ).join('');
    const written = (value: number): string =>
      (y.range[0] < 0 && y.range[1] > 0 ? signed(value, 6) : value.toFixed(6).replace('-', '−')).replace(/\.?0+$/, '');
    return svg`<g transform="translate(${MARGIN.left} ${MARGIN.top})">
      <path class="grid" d=${[...xTicks.map((tick) => `M${Math.floor(xOf(tick)) + 0.5} 0V${height}`), ...yTicks.map((tick) => `M0 ${Math.floor(yOf(tick)) + 0.5}H${width}`)].join('')} />
      ${xTicks.map((tick, i) => svg`<text x=${xOf(tick)} y=${height + 16} text-anchor="middle">${isLog ? shortHz(tick) : tick}${i === 0 ? ` ${x.unit}` : ''}</text>`)}
      ${yTicks.map((tick) => svg`<text x="-6" y=${yOf(tick) + 4} text-anchor="end">${written(tick)}</text>`)}
      <text x="5" y="12">${y.unit}</text>
      <svg width=${width} height=${height}>${series.map((each) => line(each, pathOf(each)))}</svg>
    </g>`;
  }
}

customElements.define('lattice-eq-plot', Plot);
