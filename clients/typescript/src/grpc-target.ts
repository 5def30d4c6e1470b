// Where a gRPC client connects, and with what TLS.

import { X509Certificate } from "node:crypto";
import { type SecureContextOptions, createSecureContext } from "node:tls";
import { refusal } from "./errors.js";
import type { ClientOptions } from "./node-options.js";
import { isLoopback } from "./options.js";

const ADDRESS = /^(\[[0-9a-fA-F:.]+\]|[A-Za-z0-9._-]+):0*[1-9][0-9]{0,4}$/;

export function targetOf(address: string, options: ClientOptions) {
  // The address is not quoted: it may be a URL with a password, or a token in the wrong place.
  if (!ADDRESS.test(address) || !URL.canParse(`http://${address}`)) {
    throw refusal(
      "address",
      "expected HOST:PORT. For a URL of the HTTP port, use @windlex/client/web",
    );
  }
  const files = certificatesOf(options);
  const hasFiles = Object.keys(files).length > 0;
  if (options.tls === false && hasFiles)
    throw refusal("tls", "certificates have no use without it");
  const exposed = options.token !== undefined && !isLoopback(new URL(`http://${address}`).hostname);
  const tls = options.tls ?? (hasFiles || exposed);
  return { url: `${tls ? "https" : "http"}://${address}`, tls, files };
}

/** Node takes any text for an authority, and fails later without saying why. */
function certificatesOf({ serverCa, clientCert, clientKey }: ClientOptions): SecureContextOptions {
  const files: SecureContextOptions = {};
  if (serverCa !== undefined) files.ca = certificate(serverCa, "serverCa");
  if (clientCert === undefined && clientKey === undefined) return files;
  if (clientCert === undefined || clientKey === undefined) {
    const missing = clientKey === undefined ? "clientKey" : "clientCert";
    throw refusal(missing, "missing. A certificate and its key go together");
  }
  files.cert = certificate(clientCert, "clientCert");
  try {
    files.key = Buffer.from(clientKey);
    if (files.key.length && createSecureContext(files)) return files;
  } catch {
    // OpenSSL's message says no more than the one below.
  }
  throw refusal("clientKey", "expected the key of clientCert, in PEM form and with no password");
}

function certificate(pem: string | Uint8Array, field: string): Buffer {
  try {
    const content = Buffer.from(pem);
    new X509Certificate(content.toString());
    return content;
  } catch {
    throw refusal(field, "expected a certificate in PEM form: a file's content, not its name");
  }
}
