import type { Route } from './route.js';

export const structuredRoute: Route = () => undefined;
