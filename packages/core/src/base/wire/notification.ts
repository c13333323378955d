/** The envelope of every notification. */
export interface NotificationBody {
  /** The same for every operator who gets this event. */
  eventId: string;
  eventTime: string;
  eventType: string;
  /** The resource, under its own key. */
  event: Record<string, unknown>;
  /** With `resourcePath`, what an `…InformationRequiredNotification` asks for. */
  fieldPath?: string;
  resourcePath?: string;
}

/** One post: the status that came back, or why none did. */
export interface Attempt {
  at: string;
  status?: number;
  error?: string;
}
