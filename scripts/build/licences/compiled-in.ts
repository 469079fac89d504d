// The native code inside packages' WebAssembly, which no package.json tells of.

/** A work, and the terms that it is passed on under. */
export interface Credit {
  name: string;
  /** An SPDX identifier. */
  licence: string;
  /** Where its source is had. */
  source: string;
  copyright?: string;
}

/** `textFile` is in ./texts. */
type NativeLibrary = Credit & { textFile: string };

const EMSCRIPTEN: NativeLibrary = {
  name: 'Emscripten',
  licence: 'MIT',
  source: 'https://github.com/emscripten-core/emscripten',
  copyright: 'Copyright (c) 2010-2014 Emscripten authors',
  textFile: 'MIT.txt',
};
const MUSL: NativeLibrary = {
  name: 'musl',
  licence: 'MIT',
  source: 'https://musl.libc.org/',
  copyright: 'Copyright (c) 2005-2020 Rich Felker, et al.',
  textFile: 'MIT.txt',
};
const C_RUNTIME = [EMSCRIPTEN, MUSL];

const ARM_ROUTINES: NativeLibrary = {
  name: 'Arm Optimized Routines',
  licence: 'MIT',
  source: 'https://github.com/ARM-software/optimized-routines',
  copyright: 'Copyright (c) Arm Limited',
  textFile: 'MIT.txt',
};
const FFMPEG: NativeLibrary = {
  name: 'FFmpeg (libavcodec, libavutil)',
  licence: 'LGPL-2.1-or-later',
  source: 'https://ffmpeg.org/download.html',
  copyright: 'Copyright (c) the FFmpeg developers',
  textFile: 'LGPL-2.1.txt',
};
const LAME: NativeLibrary = {
  name: 'LAME 3.100',
  licence: 'LGPL-2.0-or-later',
  source: 'https://lame.sourceforge.io/',
  copyright: 'Copyright (c) 1999-2017 The LAME Project and its authors',
  textFile: 'LGPL-2.1.txt',
};
const MPG123: NativeLibrary = {
  name: 'mpg123',
  licence: 'LGPL-2.1-only',
  source: 'https://www.mpg123.de/',
  copyright: 'Copyright (c) 1995-2021 by the mpg123 project',
  textFile: 'LGPL-2.1.txt',
};
const OPUS: NativeLibrary = {
  name: 'libopus',
  licence: 'BSD-3-Clause',
  source: 'https://github.com/xiph/opus',
  copyright:
    'Copyright 2001-2018 Xiph.Org, Skype Limited, Octasic, Jean-Marc Valin, Timothy B. Terriberry, CSIRO, ' +
    'Gregory Maxwell, Mark Borgerding, Erik de Castro Lopo',
  textFile: 'opus.txt',
};
const PUFF: NativeLibrary = {
  name: 'puff',
  licence: 'Zlib',
  source: 'https://github.com/madler/zlib/tree/master/contrib/puff',
  textFile: 'puff.txt',
};

function xiph(name: string, copyright: string): NativeLibrary {
  const source = `https://github.com/xiph/${name.toLowerCase()}`;
  return { name: `lib${name}`, licence: 'BSD-3-Clause', source, copyright, textFile: 'xiph.txt' };
}
const OGG_VORBIS = [
  xiph('ogg', 'Copyright (c) 2002, Xiph.org Foundation'),
  xiph('vorbis', 'Copyright (c) 2002-2020, Xiph.org Foundation'),
];
const FLAC = xiph('FLAC', 'Copyright (C) 2000-2009 Josh Coalson, Copyright (C) 2011-2022 Xiph.Org Foundation');

/** By package. One that carries WebAssembly and is not listed fails the build. */
export const COMPILED_IN: Partial<Record<string, NativeLibrary[]>> = {
  '@audio/decode-eac3': [FFMPEG, ...C_RUNTIME],
  '@mediabunny/aac-encoder': [FFMPEG, ...C_RUNTIME],
  '@mediabunny/flac-encoder': [FLAC, ...C_RUNTIME],
  '@wasm-audio-decoders/common': [PUFF],
  '@wasm-audio-decoders/ogg-vorbis': [...OGG_VORBIS, ...C_RUNTIME],
  // Its standard library's mathematics is ported from these.
  assemblyscript: [MUSL, ARM_ROUTINES],
  // Only its MD5 is used, which is in the public domain. Its other hashes have terms of their own.
  'hash-wasm': [],
  'mpg123-decoder': [MPG123, ...C_RUNTIME],
  'opus-decoder': [OPUS, ...C_RUNTIME],
  // Its script holds both of its encoders, and tree shaking may leave the one that is not used.
  'wasm-media-encoders': [LAME, ...OGG_VORBIS, ...C_RUNTIME],
};
