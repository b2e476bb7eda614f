import type { Route } from './route.js';

export const denseRoute: Route = { solve: () => undefined, count: () => undefined };
