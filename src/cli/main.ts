#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { eigvalsh } from '../index.js';
import { readMatrix } from '../io/index.js';

console.log(eigvalsh(readMatrix(readFileSync(process.argv[2] ?? 0))).join('\n'));
