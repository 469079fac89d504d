// A made-up catalogue in OPRA's form.
const vendor = (id, name) => ({ type: 'vendor', id, data: { name } });
const product = (id, name, subtype = 'over_the_ear') => ({
  type: 'product',
  id,
  data: { name, subtype, vendor_id: id.split('::')[0] },
});
export const bell = (frequency, gain, q = 1) => ({ type: 'peak_dip', frequency, gain_db: gain, q });
export const correction = (owner, author, details, bands, more = {}) => ({
  type: 'eq',
  id: `${owner.replace('::', ':')}::${author} ${details}`,
  data: { author, details, type: 'parametric_eq', parameters: { gain_db: 0, bands }, product_id: owner, ...more },
});

const NAMES = [
  'HD 600',
  'HD 600 (worn pads)',
  'HD 660S',
  'IE 6000',
  'WX-1000XM4',
  'QuietCloud 35 II',
  'Büds+',
  '<img src=x onerror=alert(1)>',
];

export const ENTRIES = [
  vendor('fern', 'Fernhauser'),
  ...NAMES.map((name, i) => product(`fern::${i}`, name)),
  product('fern::none', 'Unmeasured'),
  correction('fern::0', 'AutoEQ', 'Measured by a test rig', [bell(1000, 3)]),
  correction('fern::0', 'oratory1990', 'Harman Target', [bell(1000, -6), bell(9000, 4, 4)], {
    link: 'javascript:alert(1)',
  }),
  ...NAMES.slice(1).map((_, i) => correction(`fern::${i + 1}`, 'AutoEQ', 'Measured by a test rig', [bell(200, -2)])),
];

export const catalogueText = (entries = ENTRIES) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
