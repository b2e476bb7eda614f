// Packs the library once for all the package tests. EIGENSOLVE_TARBALL names a tarball to test instead.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export default function pack(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'eigensolve-package-'));
  const given = process.env.EIGENSOLVE_TARBALL;
  if (!given) execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: project.config.root });
  project.provide('tarball', given ? resolve(given) : join(scratch, readdirSync(scratch)[0]));
  project.provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
