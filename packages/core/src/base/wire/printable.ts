/** Somebody's text, with control characters made visible so that it can neither steer the terminal nor reorder a line. */
export const printable = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n]|\p{Bidi_Control}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The same, kept on its line, so that it cannot pass for an entry of a log. */
export const oneLine = (text: string): string => printable(text).replaceAll('\n', '\\n');
