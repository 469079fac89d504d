// Finds the frequency of the mains in a recording, how far it wanders, and which of its harmonics are there.
import { clamp } from '../../preset/check.js';
import { meanOf, powerToDb, sumOf } from './levels.js';
import { HIGHEST_LINE_HZ, Line, type LineReading, type LowSpectra } from './lines.js';

/** The fundamental is harmonic 1. */
type HumLine = LineReading & { harmonic: number };

export interface Mains {
  frequencyHz: number;
  /** The furthest that it strays to either side. */
  wanderHz: number;
  /** From low to high. */
  lines: HumLine[];
}

const SEARCH_HZ = 1.2;
const MOST_WANDER_HZ = 0.5;
const STEP_HZ = 0.01;
/** These must prove the hum. Higher harmonics of 50 and of 60 Hz can be taken for each other. */
const PROVING_HARMONICS = 4;
/** The evidence needed for hum at all, for one more line of it, and for one that goes on a series. */
const [PROOF, LONE_LINE, NEXT_LINE] = [10, 6, 2.5];
/** Hum this far below the voice (35 dB) must stand well clear of the noise to be worth a notch. */
const FAINT = 3e-4;
/** A line 50 dB below what lies beside it may have leaked from there. */
const LEAKAGE = 1e-5;

/** Looks around `nominalHz`. `voicePower` says what is too faint to matter. */
export function findMains(spectra: LowSpectra, nominalHz: number, voicePower: number): Mains | undefined {
  const low = Array.from({ length: PROVING_HARMONICS }, (_, i) => new Line(spectra, (i + 1) * nominalHz));
  const standsOut = ({ score, coherence, power }: LineReading): boolean =>
    score > 4 && power > Math.max(1e-6 * voicePower, 1e-10) && (coherence > 0.6 || power > FAINT * voicePower);
  // A monotone voice can draw the search away, so the fundamental, which no voice reaches, has a try by itself.
  for (const sought of [low, low.slice(0, 1)]) {
    const centreHz = bestAround(nominalHz, SEARCH_HZ, (hz) =>
      sumOf(sought.map((line, i) => line.read(() => (i + 1) * hz).evidence)),
    );
    const proof = low
      .map((line, i) => ({ ...line.read(() => (i + 1) * centreHz), harmonic: i + 1 }))
      .filter((line) => isLine(spectra, centreHz, line, LONE_LINE) && !isVoice(spectra, centreHz, line));
    if (proof.some(standsOut) && sumOf(proof.map(({ evidence }) => evidence)) > PROOF)
      return followed(spectra, centreHz, proof);
  }
  return undefined;
}

function isLine(spectra: LowSpectra, mainsHz: number, line: HumLine, evidence: number): boolean {
  if (line.score < 2 || line.evidence < evidence) return false;
  // What lies one rate of the windows away keeps its phase just as the line would.
  const aliasesHz = [-1, 1].map((side) => line.harmonic * mainsHz + side / spectra.windows.hopSeconds);
  return aliasesHz.every((hz) => line.power > LEAKAGE * spectra.meanPowerAt(hz));
}

/** A monotone voice makes lines too. But it dwells there when it is loud as well, and hum gets no louder. */
function isVoice(spectra: LowSpectra, mainsHz: number, { harmonic, power }: HumLine): boolean {
  const [below, on, above] = [-0.5, 0, 0.5].map((offset) => spectra.meanPowerAt((harmonic + offset) * mainsHz));
  if (harmonic === 1 || on < 1.5 * power || on - power < 4 * (below + above)) return false;
  // Hum that lies under such a voice shows as a level floor. The nearer that is to the voice, the longer it must last.
  const powers = spectra.powersAt(harmonic * mainsHz).flat();
  const floor = powers.filter((each) => Math.abs(powerToDb(each / power)) < 1);
  return floor.length / powers.length < clamp(0.65 * Math.sqrt(power / on), [0.06, 0.27]);
}

/** The lines that are known show how the mains wanders, and along that track higher ones appear. */
function followed(spectra: LowSpectra, centreHz: number, proof: HumLine[]): Mains {
  const all = Array.from(
    { length: Math.floor(HIGHEST_LINE_HZ / centreHz) },
    (_, i) => new Line(spectra, (i + 1) * centreHz),
  );
  let [lines, guides] = [proof, proof];
  const scoreIn = (segment: number, hz: number): number =>
    sumOf(guides.map(({ harmonic }) => all[harmonic - 1].scoreIn(segment, harmonic * hz)));
  let trackHz: number[] = [];
  for (let pass = 0; pass < 3; pass++) {
    trackHz = spectra.segments.map((_, segment) => bestAround(centreHz, MOST_WANDER_HZ, (hz) => scoreIn(segment, hz)));
    const known = lines;
    const seriesEnd = known.length > 1 ? known[known.length - 1].harmonic + 2 : 0;
    lines = all.flatMap((line, i) => {
      const harmonic = i + 1;
      const old = known.find((other) => other.harmonic === harmonic);
      if (old) return old;
      // Where the speech is dense the track is a guess, and a steady frequency does better.
      const readings = [line.read((segment) => harmonic * trackHz[segment]), line.read(() => harmonic * centreHz)];
      const best = { ...readings.sort((a, b) => b.evidence - a.evidence)[0], harmonic };
      const isNext = harmonic <= Math.min(seriesEnd, 12);
      return isLine(spectra, centreHz, best, isNext ? NEXT_LINE : LONE_LINE + Math.log(harmonic)) ? best : [];
    });
    guides = lines.filter((line) => line.evidence >= LONE_LINE && !isVoice(spectra, centreHz, line));
  }
  const scores = trackHz.map((hz, segment) => scoreIn(segment, hz));
  const clearHz = trackHz.filter((_, segment) => scores[segment] >= 0.7 * meanOf(scores));
  const [lowHz, highHz] = [Math.min(...clearHz), Math.max(...clearHz)];
  // Lines that may be the voice's count only within a series of others that cannot be.
  const last = Math.max(...guides.map(({ harmonic }) => harmonic));
  return {
    frequencyHz: (lowHz + highHz) / 2,
    wanderHz: (highHz - lowHz) / 2,
    lines: lines.filter((line) => (last > 1 && line.harmonic <= last + 1) || !isVoice(spectra, centreHz, line)),
  };
}

function bestAround(centreHz: number, reachHz: number, merit: (hz: number) => number): number {
  let [bestHz, best] = [centreHz, 0];
  for (let hz = centreHz - reachHz; hz <= centreHz + reachHz; hz += STEP_HZ) {
    const value = merit(hz);
    if (value > best) [bestHz, best] = [hz, value];
  }
  return bestHz;
}
