export interface PageAssets {
  /** The title is written into the page as it is, so it must be our own text. */
  readonly title: string;
  /** The origin that the editor serves the extension's files from. */
  readonly origin: string;
  readonly script: string;
  readonly style: string;
}

/** An empty page, which the script fills. It may load our two files, and can neither connect nor run inline code. */
export function pageHtml({ title, origin, script, style }: PageAssets): string {
  const policy = `default-src 'none'; script-src ${origin}; style-src ${origin}; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${style}">
  </head>
  <body><script src="${script}"></script></body>
</html>`;
}
