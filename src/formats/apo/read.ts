// Equalizer APO's configuration, which AutoEq, REW, Peace and squig.link also write.
import { fromBiquad, type Biquad } from '../../design/biquads.js';
import { channelOf, type Draft, type Place } from '../draft.js';
import { addMidSideGains } from '../mid-side.js';
import { numberOf, quoted } from '../text.js';
import { channelName, midSideBetween, STEREO_NAMES, type ChannelNames } from './copy.js';
import { stepsForDevice } from './devices.js';
import { Doubts } from './doubts.js';
import { filterLineOf, preampOf } from './filter-words.js';
import { addFilterWords, isDoubtfulShelf } from './filters.js';
import { graphicCurve } from './graphic.js';
import { ConfigurationFiles } from './includes.js';
import { isFilterOrGain, stagesIn, type ApoStep } from './scope.js';
import { stumblingBlockIn } from './spelling.js';
import { MAX_FILTER_LENGTH } from './statements.js';

/** REW's heading, and what people put above their filters. */
const DESCRIPTION = /^(dated?|notes?|equali[sz]er|averages|name|title|author|source|comment|description|https?) ?:/i;
/** A command that is misspelled, or has lost its colon. */
const ALMOST_A_COMMAND = /^([a-z]\w* ?:|(pre-?amp|channel|device|include|stage|graphiceq)\b)/i;

class Configuration {
  readonly #doubts: Doubts;
  /** The channels that are selected in each open file. An included one starts with its parent's. */
  readonly #selections: string[][] = [['ALL']];
  /** The names of mid and side, between the two Copy lines that lead there and back. */
  #midSide: ChannelNames | undefined;

  constructor(private readonly draft: Draft) {
    this.#doubts = new Doubts(draft);
  }

  read(steps: ApoStep[]): void {
    const copies = steps.filter(({ statement }) => statement.command === 'copy');
    let nextCopy = 0;
    for (const step of steps) {
      const { statement, whereIs, depth } = step;
      this.#selections[depth] ??= this.#selections[depth - 1];
      this.#selections.length = depth + 1;
      const isRead = statement.command === 'copy' ? this.#copy(step, copies.at(++nextCopy)) : this.#take(step);
      const block = isRead && stumblingBlockIn(statement);
      if (block)
        for (const line of [statement.line, ...statement.wraps])
          this.draft.warn(whereIs(line), `read as it was meant, though Equalizer APO would not understand ${block}.`);
    }
  }

  /** Says whether the command had an effect. */
  #take(step: ApoStep): boolean {
    const { draft } = this;
    const [{ command, text, source }, where] = [step.statement, step.whereIs()];
    if (isFilterOrGain(step.statement)) return this.#sound(step);
    if (command === 'channel') this.#select(where, text, step.depth);
    else if (command === 'stage') this.#checkStages(where, text);
    else if (step.problem) draft.warn(where, step.problem);
    else if (command === 'if') draft.leaveOut(where, 'everything from If to its EndIf', 'depends on an expression');
    else if (command === '') this.#passOver(where, source);
    else if (command !== 'device' && command !== 'include') draft.leaveOut(where, source.split(/ ?:/, 1)[0]);
    return /^(channel|stage|device|include)$/.test(command);
  }

  #passOver(where: string, source: string): void {
    if (DESCRIPTION.test(source)) return;
    if (ALMOST_A_COMMAND.test(source)) this.draft.notUnderstood(where, source);
    // A star makes a comment only of words.
    else this.draft.passOver(where, source.replace(/^\*+ ?(?=.{0,99}(fc|preamp))/i, ''));
  }

  #checkStages(where: string, text: string): void {
    const stages = stagesIn(text);
    for (const stage of stages) if (!/^(capture|(pre|post)-mix)$/.test(stage)) this.draft.notUnderstood(where, stage);
    if (stages.includes('pre-mix') && stages.includes('post-mix'))
      this.draft.warn(
        where,
        'what follows is read once. Equalizer APO applies it twice if it is installed at both stages.',
      );
  }

  #select(where: string, text: string, depth: number): void {
    const names = [...new Set(text.split(/[ ,]+/).filter(Boolean).map(channelName))];
    const others = names.filter((name) => !['ALL', ...(this.#midSide ?? STEREO_NAMES)].includes(name));
    if (others.length > 0 && others.length < names.length)
      this.draft.leaveOut(where, `channel ${quoted(others.join(' '))}`, 'is neither the left nor the right');
    this.#selections[depth] = names;
  }

  #copy({ statement, whereIs }: ApoStep, next: ApoStep | undefined): boolean {
    const wasMidSide = this.#midSide !== undefined;
    const found = wasMidSide ? undefined : midSideBetween(statement.text, next?.statement.text ?? '');
    this.#midSide = found?.names;
    if (found) addMidSideGains(this.draft, whereIs(), found.gainsDb);
    else if (!wasMidSide) this.draft.leaveOut(whereIs(), 'Copy');
    return wasMidSide || found !== undefined;
  }

  #sound(step: ApoStep): boolean {
    const { draft } = this;
    const [{ command, text }, where] = [step.statement, step.whereIs()];
    const selected = this.#selections[step.depth];
    const [hasFirst, hasSecond] = (this.#midSide ?? STEREO_NAMES).map(
      (name) => selected.includes('ALL') || selected.includes(name),
    );
    const channel = channelOf(hasFirst, hasSecond, this.#midSide !== undefined);
    if (!channel) draft.leaveOut(where, `the ${command}`, 'is for neither the left nor the right channel');
    else if (text.includes('`')) draft.leaveOut(where, `the ${command}`, 'depends on an expression');
    else if (command === 'graphiceq') return this.#addGraphic({ where, channel }, text);
    else if (text.length > MAX_FILTER_LENGTH) draft.notUnderstood(where, text);
    else if (command === 'preamp') return this.#addPreamp({ where, channel }, text);
    else return this.#addFilter({ where, channel }, step);
    return false;
  }

  #addGraphic(place: Place, text: string): boolean {
    const curve = graphicCurve(text, place.where, this.draft);
    if (curve) this.draft.addCurve(place, curve, 'the GraphicEQ curve');
    return curve !== undefined;
  }

  #addPreamp(place: Place, text: string): boolean {
    const { gainDb, unread } = preampOf(text);
    const isGain = Math.abs(gainDb) < 1e6;
    if (isGain) this.draft.addGain(place, gainDb);
    else this.draft.leaveOut(place.where, `the preamp ${quoted(text)}`, 'is not a gain');
    if (isGain && unread.length > 0) this.draft.notUnderstood(place.where, unread.join(' '));
    return isGain;
  }

  #addFilter({ where, channel }: Place, { statement: { text }, file }: ApoStep): boolean {
    const { draft } = this;
    const line = filterLineOf(text);
    const place = { where, channel, enabled: line.state !== 'off' };
    if (/^(off)?$/i.test(text) || /^none$/i.test(line.token)) return false;
    if (/^iir$/i.test(line.token)) return this.#addCoefficients(place, text);
    const frequencyHz = this.#doubts.frequencyHz(where, file, line);
    const isMidpoint = isDoubtfulShelf(line) && this.#doubts.isMidpoint(where, file);
    const isAdded = addFilterWords(draft, place, { ...line, frequencyHz }, isMidpoint);
    if (isAdded && line.unread.length > 0) draft.notUnderstood(where, line.unread.join(' '));
    return isAdded;
  }

  #addCoefficients(place: Place, text: string): boolean {
    const [, order, list = ''] = /iir order (\d+) coefficients (.*)$/i.exec(text) ?? [];
    const [count, values] = [Number(order) + 1, list.split(' ').map(numberOf)];
    const padded = (from: number): number[] => [...values.slice(from, from + count), 0, 0].slice(0, 3);
    const isWhole = values.length === 2 * count && !values.some(Number.isNaN);
    if (!isWhole)
      this.draft.leaveOut(place.where, 'the IIR filter', 'does not have the coefficients that its order needs');
    else if (count > 3) this.draft.leaveOut(place.where, 'an IIR filter above order 2');
    else this.draft.addSection(place, fromBiquad([...padded(0), ...padded(count)] as Biquad));
    return isWhole && count <= 3;
  }
}

export function readApo(text: string, draft: Draft): void {
  new Configuration(draft).read(stepsForDevice(new ConfigurationFiles(text, draft.options), draft));
}
