import { countQuasiseparable, solveQuasiseparable } from '../../quasiseparable/index.js';
import type { Route } from './route.js';

export const quasiseparableRoute: Route = {
  solve({ a, b }, request) {
    const served = request.method === 'auto' || request.method === 'bisection';
    return a.kind === 'quasiseparable' && !b && served ? solveQuasiseparable(a, request) : undefined;
  },
  count: ({ a, b }, shifts) => (a.kind === 'quasiseparable' && !b ? countQuasiseparable(a, shifts) : undefined),
};
