/** Where a command writes, and how it says what to exit with. */
export interface Terminal {
  out(text: string | Uint8Array): void;
  err(text: string): void;
  exitCode: number;
}

/** Something that the user can mend. It is printed without a stack, and the exit code is 2. */
export class UsageError extends Error {}

/** Somebody's text, with control characters made visible so that it can neither steer the terminal nor reorder a line. */
export const printable = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n]|\p{Bidi_Control}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The same for text that must stay on its line, where a CI runner cannot take it for a line of its own. */
export const oneLine = (text: string): string => text.replaceAll('\n', '\\n');
