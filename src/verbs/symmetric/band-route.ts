import type { Route } from './route.js';

export const bandRoute: Route = { solve: () => undefined, count: () => undefined };
