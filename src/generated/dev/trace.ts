// Generated from specs/node/traces.md by weft-spec. Do not edit.

export interface Trace {
  /** Upper-case hex. */
  readonly hash: string;
  readonly height: string;
  readonly code: number;
  readonly codespace: string;
  readonly gas_wanted: string;
  /** The whole transaction. Its own writes are those of the fee and the sequences. */
  readonly root: TraceStep;
  /** Whether writes and debug output were left out, once they came to 16 MiB. */
  readonly truncated: boolean;
}

export interface TraceStep {
  /** "transaction", "message", "submessage", "chain query", or an entry point such as "execute" or "reply". */
  readonly kind: string;
  /** A type URL, a submessage's id, a query, or a contract's address and the start of its message. */
  readonly label: string;
  /** With that of the steps within it. */
  gas_used: string;
  error?: string;
  /** What the contract passed to `debug`. */
  readonly debug: string[];
  readonly writes: TraceWrite[];
  readonly steps: TraceStep[];
}

export interface TraceWrite {
  readonly store: string;
  /** Set for a contract's own storage, and `key` is then the contract's key. */
  readonly contract?: string;
  /** Upper-case hex. */
  readonly key: string;
  /** The first 4 KiB in base64, or null for a deletion. */
  readonly value: string | null;
  readonly size: number;
}
