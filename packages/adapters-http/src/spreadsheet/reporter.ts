/** Lets a command tell its user about work that takes seconds. */
export interface Reporter {
  /** @param share How much of the step is done, from 0 to 1, if that is known. */
  progress(step: string, share?: number): void;
  /** Tells something that does not stop the work. */
  note(text: string): void;
}

export const SILENT: Reporter = { progress() {}, note() {} };
