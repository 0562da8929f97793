import { readFile } from 'node:fs/promises';
import { messageOf } from '../../server/startup-error';

/** The certificates of a PEM file, or of one of Java's stores, JKS or PKCS#12. */
export async function readTrustStore(file: string, password: string): Promise<string[]> {
  try {
    const bytes = await readFile(file);
    if (bytes.includes('-----BEGIN CERTIFICATE-----')) return [bytes.toString()];
    const { toPem } = await import('jks-js');
    return Object.values(toPem(bytes, password)).flatMap(({ ca, cert }) => ca ?? cert ?? []);
  } catch (error) {
    throw new Error(`Cannot read the trust store ${file}: ${messageOf(error)}`);
  }
}
