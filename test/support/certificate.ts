import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './programs.js';
import { scratchFolder } from './service.js';

export const openssl = findProgram('openssl');

/** A self-signed certificate for these names. A process trusts it when NODE_EXTRA_CA_CERTS is `path`. */
export function makeCertificate(...names: string[]) {
  const folder = scratchFolder();
  const [path, keyPath] = [join(folder, 'certificate.pem'), join(folder, 'key.pem')];
  const kind = ['-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '1'];
  const subject = ['-subj', '/CN=test', '-addext', `subjectAltName=${names.map((name) => `DNS:${name}`)}`];
  execFileSync(openssl as string, ['req', ...kind, ...subject, '-out', path, '-keyout', keyPath], { stdio: 'ignore' });
  return { path, cert: readFileSync(path), key: readFileSync(keyPath) };
}
