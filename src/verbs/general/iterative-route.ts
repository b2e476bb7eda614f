import type { Route } from './route.js';

export const iterativeRoute: Route = () => undefined;
