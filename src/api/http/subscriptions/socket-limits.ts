export const SOCKET_LIMITS = {
  /** Open sockets of one process, and of one key or keyless address. */
  connections: 10_000,
  connectionsOfOneCaller: 1000,
  /** Operations under way on one socket. */
  operations: 50,
  /** Bytes in a client's message. Batches of ticks go by HTTP. */
  messageBytes: 64 * 1024,
  /** Bytes waiting to be sent. A subscription has one message waiting at most, so only unread replies come to this. */
  bufferedBytes: 16 * 1024 * 1024,
  /** A client that does not answer one ping before the next is cut off. */
  pingSeconds: 30,
  /** How long a client has to answer a closing handshake. */
  closeSeconds: 2,
} as const;
