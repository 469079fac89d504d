// The stored form of the undo histories. docs/app.md describes it.
import { checkArray, checkBoolean, checkInteger, checkObject } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import { shortBand } from '../preset/short-form.js';
import { withIds, type EditedBand } from './edits.js';
import { History, MAX_STEPS } from './history.js';
import type { UndoStep } from './store.js';
import { checkVersion } from './stored-session.js';

/** Browsers give a site five million, and saved presets need them more. */
const MOST_CHARACTERS_PER_SLOT = 150_000;

/** It is written after every edit, and nearly all of its bands are as they were. */
const bandTexts = new WeakMap<EditedBand, string>();

function bandText(band: EditedBand): string {
  const text = bandTexts.get(band) ?? JSON.stringify({ id: band.id, ...shortBand(band) });
  bandTexts.set(band, text);
  return text;
}

/** Steps share most of their bands, so each band is written once. Past the limit, the furthest steps are left out. */
function slotText({ present, past, future }: History<UndoStep>): string {
  const places = new Map<string, number>();
  let room = MOST_CHARACTERS_PER_SLOT;
  const placeOf = (band: EditedBand): number => {
    const text = bandText(band);
    const place = places.get(text) ?? places.size;
    if (place === places.size) room -= text.length + 1;
    places.set(text, place);
    return place;
  };
  const stepText = ({ preset, isEdited }: UndoStep): string => {
    const text = JSON.stringify({ ...preset, bands: preset.bands.map(placeOf), isEdited });
    room -= text.length + 1;
    return text;
  };
  const listText = (steps: readonly UndoStep[]): string =>
    steps
      .toReversed()
      .flatMap((step) => (room > 0 ? [stepText(step)] : []))
      .reverse()
      .join();
  const steps = `"present":${stepText(present)},"past":[${listText(past)}],"future":[${listText(future)}]`;
  return `{${steps},"bands":[${[...places.keys()].join()}]}`;
}

export function historiesText(slots: readonly History<UndoStep>[]): string {
  return `{"version":1,"slots":[${slots.map(slotText).join()}]}`;
}

function parseSlot(value: unknown): History<UndoStep> {
  const { present, past, future, bands } = checkObject(value, 'slot');
  const table = checkArray(bands, 'bands');
  const parsed: EditedBand[] = [];
  const parseStep = (step: unknown): UndoStep => {
    const { isEdited, bands: list, ...fields } = checkObject(step, 'step');
    const places = checkArray(list, 'bands').map((place) => checkInteger(place, 'band', [0, table.length - 1]));
    const preset = withIds(parsePreset({ ...fields, bands: places.map((place) => table[place]) }));
    // A band that stays the same object keeps its drawn curve and its text.
    const shared = places.map((place, i) => (parsed[place] ??= preset.bands[i]));
    return { preset: { ...preset, bands: shared }, isEdited: checkBoolean(isEdited, 'isEdited') };
  };
  const parseList = (steps: unknown): UndoStep[] => checkArray(steps, 'steps').slice(-MAX_STEPS).map(parseStep);
  return new History(parseStep(present), parseList(past), parseList(future));
}

export function parseHistories(value: unknown): History<UndoStep>[] {
  const { version, slots } = checkObject(value, 'history');
  checkVersion(version);
  return [0, 1].map((slot) => parseSlot(checkArray(slots, 'slots')[slot]));
}
