import type { Route } from './route.js';

export const quasiseparableRoute: Route = { solve: () => undefined, count: () => undefined };
