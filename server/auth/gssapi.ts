import type * as Koffi from 'koffi';

const LIBRARY = 'libgssapi_krb5.so.2';
const CONTINUE_NEEDED = 1;
const ACCEPT_ONLY = 2;
const ERROR_BITS = 0xffff0000;
const [GSS_CODE, MECHANISM_CODE] = [1, 2];

/** A pointer that the library fills in, in the one-element array through which koffi returns it. */
type Slot = [unknown];
interface GssBuffer {
  length?: number;
  value?: unknown;
}

const PROTOTYPES = {
  acquire: 'gss_acquire_cred_from(_Out_ uint32_t*, void*, uint32_t, void*, int, GssStore*, _Out_ void**, void*, void*)',
  accept:
    'gss_accept_sec_context(_Out_ uint32_t*, _Inout_ void**, void*, GssBuffer*, void*, _Out_ void**, void*, _Out_ GssBuffer*, void*, void*, void*)',
  displayName: 'gss_display_name(_Out_ uint32_t*, void*, _Out_ GssBuffer*, void*)',
  displayStatus: 'gss_display_status(_Out_ uint32_t*, uint32_t, int, void*, _Inout_ uint32_t*, _Out_ GssBuffer*)',
  wrap: 'gss_wrap(_Out_ uint32_t*, void*, int, uint32_t, GssBuffer*, void*, _Out_ GssBuffer*)',
  unwrap: 'gss_unwrap(_Out_ uint32_t*, void*, GssBuffer*, _Out_ GssBuffer*, void*, void*)',
  releaseBuffer: 'gss_release_buffer(_Out_ uint32_t*, GssBuffer*)',
  releaseName: 'gss_release_name(_Out_ uint32_t*, _Inout_ void**)',
  deleteContext: 'gss_delete_sec_context(_Out_ uint32_t*, _Inout_ void**, void*)',
};

/** MIT's GSSAPI library. The npm package `kerberos` cannot wrap messages as a server, which SASL needs. */
export class Gssapi {
  readonly #functions: Map<string, Koffi.KoffiFunction>;

  private constructor(private readonly koffi: typeof Koffi) {
    const library = koffi.load(LIBRARY);
    koffi.struct('GssBuffer', { length: 'size_t', value: 'void*' });
    koffi.struct('GssStoreElement', { key: 'const char*', value: 'const char*' });
    koffi.struct('GssStore', { count: 'uint32_t', elements: 'GssStoreElement*' });
    this.#functions = new Map(
      Object.entries(PROTOTYPES).map(([name, text]) => [name, library.func(`uint32_t ${text}`)]),
    );
  }

  /** Loads the library, once per process. */
  static async load(): Promise<Gssapi> {
    return new Gssapi((await import('koffi')).default);
  }

  /** Makes contexts that accept tickets for any principal in a keytab. */
  acceptor(keytab: string): () => SecurityContext {
    const credential: Slot = [null];
    const store = { count: 1, elements: [{ key: 'keytab', value: keytab }] };
    this.call('acquire', null, 0xffffffff, null, ACCEPT_ONLY, store, credential, null, null);
    return () => new SecurityContext(this, credential[0]);
  }

  /** Returns the major status, and throws where that is an error. */
  call(name: keyof typeof PROTOTYPES, ...args: unknown[]): number {
    const minor = [0];
    const major = this.#functions.get(name)?.(minor, ...args) as number;
    if ((major & ERROR_BITS) === 0) return major;
    if (name === 'displayStatus') throw new Error(`GSSAPI failed with status ${String(args[0])}`);
    const message: GssBuffer = {};
    this.call('displayStatus', minor[0] || major, minor[0] ? MECHANISM_CODE : GSS_CODE, null, [0], message);
    throw new Error(this.take(message).toString());
  }

  /** Copies and frees a buffer that the library made. */
  take(buffer: GssBuffer): Buffer {
    if (!buffer.length) return Buffer.alloc(0);
    const bytes = Buffer.from(this.koffi.decode(buffer.value, 'uint8_t', buffer.length) as Uint8Array);
    this.call('releaseBuffer', buffer);
    return bytes;
  }
}

const bufferOf = (bytes: Buffer): GssBuffer => ({ length: bytes.length, value: bytes });

/** The server's side of one client's handshake. It must be closed. */
export class SecurityContext {
  /** The client's principal, once the handshake is complete. */
  principal?: string;
  readonly #context: Slot = [null];

  constructor(
    private readonly gssapi: Gssapi,
    private readonly credential: unknown,
  ) {}

  /** Takes the client's token, and returns the one to answer with, which may be empty. */
  step(token: Buffer): Buffer {
    const { gssapi } = this;
    const name: Slot = [null];
    const [answer, text]: GssBuffer[] = [{}, {}];
    try {
      const unused = [null, null, null];
      const status = gssapi.call(
        'accept',
        this.#context,
        this.credential,
        bufferOf(token),
        null,
        name,
        null,
        answer,
        ...unused,
      );
      if ((status & CONTINUE_NEEDED) === 0) {
        gssapi.call('displayName', name[0], text, null);
        this.principal = gssapi.take(text).toString();
      }
    } catch (error) {
      gssapi.take(answer);
      throw error;
    } finally {
      if (name[0]) gssapi.call('releaseName', name);
    }
    return gssapi.take(answer);
  }

  wrap(message: Buffer): Buffer {
    const wrapped: GssBuffer = {};
    this.gssapi.call('wrap', this.#context[0], 0, 0, bufferOf(message), null, wrapped);
    return this.gssapi.take(wrapped);
  }

  unwrap(wrapped: Buffer): Buffer {
    const message: GssBuffer = {};
    this.gssapi.call('unwrap', this.#context[0], bufferOf(wrapped), message, null, null);
    return this.gssapi.take(message);
  }

  close(): void {
    if (this.#context[0]) this.gssapi.call('deleteContext', this.#context, null);
  }
}
