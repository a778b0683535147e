/** Where in a user's file a mistake is. */
export interface Place {
  file: string;
  line?: number;
}

/** A mistake in the input or the options. The command prints its message and exits 2; any other error is a bug. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problem: string;
  readonly cure: string;
  readonly place: Place | undefined;

  /** `problem` and `cure` are whole sentences: what is wrong, then what to do about it. */
  constructor(problem: string, cure: string, place?: Place) {
    super(`${place ? `${describePlace(place)}: ` : ""}${problem} ${cure}`.trim());
    this.problem = problem;
    this.cure = cure;
    this.place = place;
  }

  /** The same mistake, located by a caller that knows the file. A place that is already known is kept. */
  at(place: Place | undefined): InputError {
    return this.place || !place ? this : new InputError(this.problem, this.cure, place);
  }
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

/** The text of whatever was thrown; some libraries throw strings. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
