/** How the simulator's 404 for a path of no API begins. The client tells it from a search that found nothing by this. */
export const NO_ROUTE = 'Nothing is served at';
