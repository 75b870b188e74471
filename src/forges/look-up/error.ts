interface LookUpFailure {
  /** The HTTP status, unless it only says that a rate limit is used up. */
  status?: number;
  /** How to fix it. Default: check the service's settings. */
  hint?: string;
  /** What is left out, if all other look-ups can go on. */
  skipped?: string;
}

/** A look-up that failed. Its message never holds a token, nor any text from the server. */
export class LookUpError extends Error {
  constructor(
    message: string,
    readonly failure: LookUpFailure = {},
  ) {
    super(message);
  }
}
