import { messageOf } from '../../preset/check.js';
import type { Notices } from '../../session/notices.js';

/** Waits for a part of the app that is loaded on demand. Undefined, after a message, if it does not come. */
export function arrivalOf<T>(part: Promise<T>, notices: Notices): Promise<T | undefined> {
  return part.catch((error: unknown) => {
    notices.error(
      `That part of the app could not be loaded. Check the connection, and reload the page (${messageOf(error)}).`,
    );
    return undefined;
  });
}
