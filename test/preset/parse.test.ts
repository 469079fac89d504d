import { describe, expect, test } from 'vitest';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { DESIGNS_OF, uses } from '../../src/preset/applicability.js';
import { BAND_TYPES } from '../../src/preset/preset.js';

describe('parsePreset', () => {
  test('fills every default', () => {
    expect(parsePreset({ bands: [{}] })).toStrictEqual({
      version: 1,
      preampDb: 0,
      structure: 'auto',
      switching: 'ramp',
      phase: 'minimum',
      bands: [
        {
          type: 'peaking',
          design: 'cookbook',
          frequencyHz: 1000,
          gainDb: 0,
          q: Math.SQRT1_2,
          order: 2,
          rippleDb: 0.01,
          attenuationDb: 80,
          channel: 'all',
          enabled: true,
        },
      ],
    });
  });

  test('keeps fields that do not apply, survives JSON, and shares nothing with its input', () => {
    const gainsDb = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    const preset = parsePreset({
      name: '<b>',
      bands: [{ id: 'x', type: 'allpass', design: 'elliptic', gainDb: -50, gainsDb, curve: 'c' }],
    });
    expect(preset.bands[0]).toMatchObject({ design: 'elliptic', gainDb: -50, gainsDb, curve: 'c' });
    expect(preset.bands[0].gainsDb).not.toBe(gainsDb);
    expect(parsePreset(JSON.parse(JSON.stringify(preset)))).toStrictEqual(preset);
  });

  test.each([
    [null, 'preset must be an object, not null'],
    [[], 'preset must be an object, not an array'],
    [{ version: 2, future: true }, 'version must be 1, not 2'],
    [{ preampDb: '3' }, 'preampDb must be a finite number, not "3"'],
    [{ preamp: 3 }, 'preamp is not a preset field'],
    [{ name: 'x'.repeat(201) }, 'name must be at most 200 characters long'],
    [{ bands: {} }, 'bands must be an array'],
    [{ bands: new Array(2) }, 'bands[0] must be an object'],
    [{ bands: new Array(65).fill({}) }, 'bands must hold at most 64 bands, not 65'],
    [{ bands: [{}, {}, { q: 0 }] }, 'bands[2].q must be between 0.025 and 100'],
    [{ bands: [{ frequencyHz: NaN }] }, 'bands[0].frequencyHz must be a finite number, not NaN'],
    [{ bands: [{ gain: 3 }] }, 'bands[0].gain is not a band field'],
    [{ bands: [{ type: 'bell' }] }, 'bands[0].type must be one of peaking, lowshelf'],
    [{ bands: [{ order: 2.5 }] }, 'bands[0].order must be a whole number'],
    [{ bands: [{ design: 'elliptic', order: 11 }] }, 'bands[0].order must be between 1 and 10'],
    [{ bands: [{ enabled: 1 }] }, 'bands[0].enabled must be true or false'],
    [{ bands: [{ id: 'a' }, { id: 'a' }] }, 'bands[1].id must differ from bands[0].id'],
    [{ bands: [{ gainsDb: [1, 2] }] }, 'bands[0].gainsDb must hold 10 or 31 gains, not 2'],
    [{ bands: [{ gainsDb: new Array(10).fill(25) }] }, 'bands[0].gainsDb[0] must be between -24 and 24'],
  ])('names the path and the rule: %#', (value, message) => {
    expect(() => parsePreset(value)).toThrow(message);
  });
});

test('a parameter changes the response exactly when the band is said to use it', () => {
  const changes = { frequencyHz: 1500, gainDb: 9, q: 3, order: 5, rippleDb: 0.3, attenuationDb: 30 };
  const response = (band) => frequencyResponse({ bands: [band] }, 48000, [100, 700, 900, 1300, 9000]);
  for (const type of BAND_TYPES) {
    for (const design of ['cookbook', ...DESIGNS_OF[type]]) {
      const [band] = parsePreset({ bands: [{ type, design, gainDb: 6, order: 4 }] }).bands;
      for (const [parameter, value] of Object.entries(changes)) {
        const changed = JSON.stringify(response({ ...band, [parameter]: value })) !== JSON.stringify(response(band));
        expect(changed, `${design} ${type} ${parameter}`).toBe(uses(band, parameter));
      }
    }
  }
});
