export interface Topic {
  title: string;
  /** Its names and codes, in any letter case and with any spaces. */
  names: readonly string[];
  /** The Polish texts, with their placeholders. */
  messages: readonly string[];
  meaning: string;
  /** Labelled paragraphs. */
  details: readonly (readonly [label: string, text: string])[];
}
