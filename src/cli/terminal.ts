/** What the thread that does the work asks the main thread to do. */
export type TerminalMessage =
  | { type: "out" | "error"; text: string }
  | { type: "progress"; step: string; done: number; total: number }
  /** The folder that the run writes to, which the main thread tidies if the run is cut short. */
  | { type: "folder"; folder: string }
  | { type: "exit"; code: number };

export type Terminal = (message: TerminalMessage) => void;

export const EXIT = { success: 0, bug: 1, mistake: 2 };
