/** The envelope of every notification. */
export interface NotificationBody {
  /** The id of the event. It is the same for every operator who gets this event. */
  eventId: string;
  eventTime: string;
  eventType: string;
  /** The resource, under its own key. */
  event: Record<string, unknown>;
  /** With `resourcePath`, what an `…InformationRequiredNotification` asks for. */
  fieldPath?: string;
  resourcePath?: string;
}

/** One attempt to post: the HTTP status of the response, or the reason why there was none. */
export interface Attempt {
  at: string;
  status?: number;
  error?: string;
}
