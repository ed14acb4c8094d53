import { messageOf } from '../../core/errors';
import { codeOf } from './faults';

const UNCHECKED = 'To encrypt without checking whose server it is, use sslmode=no-verify.';

/** Each is matched against an error's code and message. */
const FAULTS: readonly (readonly [pattern: RegExp, cause: string, remedy: string])[] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT|CERT_SIGNATURE_FAILURE/,
    'has a certificate from an authority that is not trusted here',
    `Add sslrootcert=FILE to DATABASE_URL, naming that authority's certificate. ${UNCHECKED}`,
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'has a certificate for another name',
    'Use that name in DATABASE_URL. To check the authority alone, use uselibpqcompat=true&sslmode=verify-ca.',
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    'has a certificate that is out of date',
    "Have it renewed, and check this machine's clock.",
  ],
  [
    /does not support SSL/,
    'does not offer TLS',
    'Turn on ssl at the server, or put sslmode=disable in DATABASE_URL to connect unencrypted.',
  ],
  [
    /valid client certificate|ALERT_CERTIFICATE_REQUIRED|ALERT_UNKNOWN_CA/,
    'asks for a client certificate that it trusts',
    'Add sslcert=FILE&sslkey=FILE to DATABASE_URL.',
  ],
  [
    /pg_hba\.conf.*no encryption|SSL required/,
    'does not admit this connection unencrypted',
    'Add sslmode=verify-full to DATABASE_URL, or have the server admit this user from this address.',
  ],
  [
    /ERR_SSL_|ERR_OSSL_/,
    'could not agree on TLS',
    'Check the ssl parameters of DATABASE_URL, and the files that they name.',
  ],
];

/** What is wrong and what to do, as words that follow the server's name. Undefined if TLS is not the cause. */
export function tlsRemedy(error: unknown): string | undefined {
  const [, cause, remedy] = FAULTS.find(([pattern]) => pattern.test(`${codeOf(error)} ${messageOf(error)}`)) ?? [];
  return cause && `${cause} (${messageOf(error).trim()}). ${remedy}`;
}
