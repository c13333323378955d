/** Escapes control characters, so that untrusted text can neither control the terminal nor reorder a line. */
export const printable = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n]|\p{Bidi_Control}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Like `printable`, but line breaks are escaped too, so that the text cannot fake a log entry. */
export const oneLine = (text: string): string => printable(text).replaceAll('\n', '\\n');
