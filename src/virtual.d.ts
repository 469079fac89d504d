// Modules that the plugins in scripts/build make.

declare module 'virtual:kernel' {
  export const plainSimd: string;
  export const relaxedSimd: string;
}

declare module 'virtual:worklet' {
  const source: string;
  export default source;
}

declare module 'virtual:limiter' {
  const base64: string;
  export default base64;
}

declare module 'virtual:output-worklet' {
  const source: string;
  export default source;
}

declare module 'virtual:designer' {
  const source: string;
  export default source;
}
