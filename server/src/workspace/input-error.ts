/** The user named something that is not there or cannot be read. The message is for them. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
