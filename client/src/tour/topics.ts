export interface Topic {
  /** The file's path within the tour. */
  readonly file: string;
  readonly title: string;
}

export const contents: Topic = { file: 'main.go', title: 'Contents' };

/** Returns the topics in the order in which the tour's main.go lists them, as `// kinds.go: Title`. */
export function topicsIn(main: string): Topic[] {
  return [...main.matchAll(/\/\/ ([\w/]+\.go): (.+)/g)].map(([, file = '', title = '']) => ({ file, title }));
}
