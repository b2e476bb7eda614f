// Principal components of a correlation table, as a German spreadsheet saves it: a title, semicolons, decimal commas
// and one triangle. The figures are made up.
// Usage: node examples/correlation-table.js [FILE]
import { readFileSync } from 'node:fs';
import { eigh } from 'eigensolve';
import { readMatrix } from 'eigensolve/io';

const SAMPLE = `Marks by subject;;;;
;Algebra;Physics;History;French
Algebra;1;;;
Physics;0,72;1;;
History;0,18;0,22;1;
French;0,11;0,09;0,61;1
`;

const table = readMatrix(process.argv[2] ? readFileSync(process.argv[2]) : SAMPLE);
for (const note of table.notes ?? []) console.log(`note: ${note}`);

const { values, vectors } = eigh(table);
const labels = table.colLabels ?? table.rowLabels ?? Array.from(values, (_, i) => `column ${i + 1}`);
const total = values.reduce((sum, value) => sum + value);

// By Kaiser's rule, keep the components that explain more than one variable does.
for (let k = values.length - 1; k >= 0 && values[k] > total / values.length; k--) {
  console.log(`\ncomponent ${values.length - k}: ${((100 * values[k]) / total).toFixed(1)}% of the variance`);
  labels.forEach((label, i) => console.log(`${vectors[k][i].toFixed(2).padStart(7)}  ${label}`));
}
