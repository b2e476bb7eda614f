import type { Route } from './route.js';

export const iterativeRoute: Route = { solve: () => undefined, count: () => undefined };
