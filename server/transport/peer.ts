/** The other end of a socket or of an HTTP request. */
export interface Peer {
  readonly transport: 'binary' | 'http';
  readonly address: string;
  /** Who signed in to the transport. Without SASL nobody has. */
  readonly user?: string;
  /** Whom an HTTP request asks to act for, with `?doAs=`. */
  readonly proxyUser?: string;
  /** Aborts when no reply can reach the peer any more. */
  readonly gone: AbortSignal;
}

/** Answers one Thrift message. It rejects only for bytes that are not one. */
export type MessageHandler = (message: Buffer, peer: Peer) => Promise<Buffer[]>;

/** The peer broke the protocol, so its socket cannot be used any further. */
export class ProtocolError extends Error {}
