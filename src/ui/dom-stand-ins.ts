// Lit touches these as it loads. The library's build points it here, so that a server can import the element's module.

export const HTMLElement = globalThis.HTMLElement ?? class {};
export const document = globalThis.document ?? { createTreeWalker: () => ({}) };
