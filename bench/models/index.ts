// Seeded matrices of every structure, with the kinds of spectrum that decide which method wins.
export * from './bands.js';
export * from './dense.js';
export * from './numbers.js';
export * from './sparse.js';
export * from './structures.js';
