// The options of the client for Node. Their types need none of Node's own.

import type { SharedOptions } from "./options.js";

/** Unless `tls` says otherwise, TLS is used with any certificate, or with a token beyond loopback. */
export interface ClientOptions extends SharedOptions {
  /** The authority of the server's certificate, in PEM form. Default: those that Node trusts. */
  serverCa?: string | Uint8Array | undefined;
  /** For mutual TLS, the client's certificate chain, in PEM form. */
  clientCert?: string | Uint8Array | undefined;
  /** Its private key. */
  clientKey?: string | Uint8Array | undefined;
}
