// "A" or "an" before a name from the user's code, by how it is read aloud.

const vowelSound = /^(?:[aio]|e(?!u)|u(?![a-z]?[aeiou]|rl|tf))/i;
/** Capitals that stand alone are spelled out, as in `HTTPError`. */
const spelledWithVowel = /^[FHLMNRSX](?![a-z])/;

export function articleFor(name: string): 'a' | 'an' {
  return vowelSound.test(name) || spelledWithVowel.test(name) ? 'an' : 'a';
}

/** Returns the name as code after its article: an `Item`. */
export function indefinite(name: string): string {
  return `${articleFor(name)} \`${name}\``;
}
