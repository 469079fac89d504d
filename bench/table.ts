export type Table = Record<string, string | number>[];
