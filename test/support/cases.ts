import { readFileSync } from 'node:fs';

const all = ['band', 'classical', 'homotopy', 'reports', 'sturm'].flatMap((file) =>
  JSON.parse(readFileSync(new URL(`../cases/${file}.json`, import.meta.url), 'utf8')).map((item) => ({
    ...item,
    file,
  })),
);

/** The worked cases of the given kinds; ../cases/README.md lists the kinds and their fields. */
export const casesOf = (...problems) => all.filter((item) => problems.includes(item.problem));
