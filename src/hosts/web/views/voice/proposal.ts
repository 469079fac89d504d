import type { WeighedFinding } from '../../../../live/voice-report.js';
import { clamp } from '../../../../preset/check.js';
import { LIMITS, MAX_BANDS, type Band, type Preset } from '../../../../preset/preset.js';
import { isSamePreset } from '../../../../preset/short-form.js';
import type { EditedBand, EditedPreset } from '../../../../session/edits.js';
import type { Store } from '../../../../session/store.js';

/** Marks the bands that came from a finding, so that no later one is piled on top of them. */
const ID_PREFIX = 'voice-';

/** The user's preset, with findings and without. */
export interface Proposal {
  cleaned: EditedPreset;
  /** Without any finding, and as loud as `cleaned`. */
  original: Preset;
  /** Whether `cleaned` is what the user has already. */
  isAdded: boolean;
  /** How many bands from earlier findings it drops. */
  dropped: number;
  /** How many bands it has too many. */
  surplus: number;
}

const bandsWithIds = ({ kind, bands }: WeighedFinding): EditedBand[] =>
  bands.map((band) => ({ ...band, id: `${ID_PREFIX}${kind}-${band.frequencyHz}` }));

/** A preset that is saved and opened again loses its ids. */
function isSameBand(one: Band, other: Band): boolean {
  const [first, second] = [one, other].map((band) => ({ bands: [withThresholdMoved(band, -Infinity)] }));
  return one.id === other.id || isSamePreset(first, second);
}

function withThresholdMoved<T extends Band>(band: T, byDb: number): T {
  const { dynamic } = band;
  if (!dynamic) return band;
  const thresholdDb = clamp(Math.round(dynamic.thresholdDb + byDb), LIMITS.thresholdDb);
  return { ...band, dynamic: { ...dynamic, thresholdDb } };
}

/** The findings' bands go first, where they hear the recording as it was judged. One that was added and then adjusted is kept. */
export function propose(
  store: Pick<Store, 'preset' | 'autoGainFor'>,
  findings: readonly WeighedFinding[],
  chosen: readonly WeighedFinding[],
): Proposal {
  const { preset } = store;
  const found = findings.flatMap(bandsWithIds);
  const own = preset.bands.filter(
    (band) => !band.id.startsWith(ID_PREFIX) && !found.some((other) => isSameBand(band, other)),
  );
  const wanted = chosen.flatMap(bandsWithIds);
  // The linear-phase filter is too short for such narrow notches.
  const phase = chosen.some(({ kind }) => kind === 'hum') ? 'minimum' : preset.phase;
  const withThresholds = (byDb: number): EditedPreset => {
    const mending = wanted.map(
      (band) => preset.bands.find((other) => isSameBand(band, other)) ?? withThresholdMoved(band, byDb),
    );
    return { ...preset, phase, bands: [...mending, ...own] };
  };
  // The bands listen after the preamp, which auto gain adds to.
  const autoGainDb = store.autoGainFor(withThresholds(0));
  const cleaned = withThresholds(preset.preampDb + autoGainDb);

  const plain = { ...preset, phase, bands: own };
  const changeDb = chosen.reduce((sum, { loudnessChangeDb }) => sum + loudnessChangeDb, 0);
  const preampDb = clamp(preset.preampDb + changeDb + autoGainDb - store.autoGainFor(plain), LIMITS.preampDb);
  const dropped = preset.bands.filter((band) => !cleaned.bands.includes(band)).length;
  return {
    cleaned,
    original: { ...plain, preampDb },
    isAdded: dropped === 0 && cleaned.bands.length === preset.bands.length && phase === preset.phase,
    dropped,
    surplus: Math.max(cleaned.bands.length - MAX_BANDS, 0),
  };
}
