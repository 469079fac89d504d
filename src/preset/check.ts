// Checks for values that cross the public boundary. Each error names the value's path and its rule.
import type { Limits } from './preset.js';

export const SAMPLE_RATE_LIMITS: Limits = [8000, 384_000];

export function clamp(value: number, [min, max]: Limits): number {
  return Math.min(Math.max(value, min), max);
}

/** What a caught value says. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Returns `value` if it is a finite number within `limits`. */
export function checkNumber(value: unknown, path: string, [min, max]: Limits = [-Infinity, Infinity]): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) {
    throw new TypeError(`${path} must be a finite number, not ${describe(value)}`);
  }
  if (value < min || value > max) {
    throw new RangeError(
      max === Infinity ? `${path} must be at least ${min}` : `${path} must be between ${min} and ${max}`,
    );
  }
  return value;
}

/** Returns a copy of `value` if it is an array, plain or typed, of finite numbers within `limits`. */
export function checkNumbers(value: unknown, path: string, limits: Limits): Float64Array {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw new TypeError(`${path} must be an array of numbers`);
  return Float64Array.from(value as ArrayLike<unknown>, (each, i) => checkNumber(each, `${path}[${i}]`, limits));
}

/** Returns `value` if it is a finite number above zero. */
export function checkPositive(value: unknown, path: string): number {
  const number = checkNumber(value, path);
  if (number <= 0) throw new RangeError(`${path} must be above 0`);
  return number;
}

/** Returns `value` if it is a whole number within `limits`. */
export function checkInteger(value: unknown, path: string, limits: Limits): number {
  const number = checkNumber(value, path, limits);
  if (!Number.isInteger(number)) throw new RangeError(`${path} must be a whole number`);
  return number;
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T extends string>(value: unknown, path: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw new RangeError(
    `${path} must be ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}, not ${describe(value)}`,
  );
}

/** Returns `value` if it is true or false. */
export function checkBoolean(value: unknown, path: string): boolean {
  if (typeof value !== 'boolean') throw new TypeError(`${path} must be true or false, not ${describe(value)}`);
  return value;
}

/** Returns `value` if it is a string of at most `maxLength` characters. */
export function checkText(value: unknown, path: string, maxLength: number): string {
  if (typeof value !== 'string') throw new TypeError(`${path} must be a string, not ${describe(value)}`);
  if (value.length > maxLength) throw new RangeError(`${path} must be at most ${maxLength} characters long`);
  return value;
}

/** Returns `value` if it is an array. */
export function checkArray(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw new TypeError(`${path} must be an array, not ${describe(value)}`);
  return value;
}

/** Returns `value` if it is an object and not an array. */
export function checkObject(value: unknown, path: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new TypeError(`${path} must be an object, not ${describe(value)}`);
  }
  return value as Record<string, unknown>;
}

/** Returns `value` if it is a sample rate that the designs and the engine support. */
export function checkSampleRate(value: unknown): number {
  return checkNumber(value, 'sampleRate', SAMPLE_RATE_LIMITS);
}

const warned = new Set<string>();

/** A misspelt option would be ignored in silence. It is no error, because programs that pass one must keep working. */
export function warnOfUnknown(options: unknown, known: readonly string[], where: string): void {
  for (const key of Object.keys(options ?? {})) {
    const message = `Lattice EQ: ${where} has no option ${describe(key)}, so it is ignored. Its options are ${known.join(', ')}.`;
    if (known.includes(key) || warned.has(message)) continue;
    warned.add(message);
    console.warn(message);
  }
}
