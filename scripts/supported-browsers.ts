/** The oldest browsers that the app and the library work in, by their names in MDN's compatibility data. */
export const OLDEST = {
  chrome: 116,
  chrome_android: 116,
  firefox: 128,
  firefox_android: 128,
  safari: 17,
  safari_ios: 17,
};

/** The same, as the bundler names them. */
export const BUILD_TARGET = [
  `chrome${OLDEST.chrome}`,
  `firefox${OLDEST.firefox}`,
  `safari${OLDEST.safari}`,
  `ios${OLDEST.safari_ios}`,
];
