// What the panel and the review share: a tab that shows one of our pages, with the code kept beside it.
import * as vscode from 'vscode';

export interface PageTab {
  readonly viewType: string;
  /** The title is written into the page as it is, so it must be our own text. */
  readonly title: string;
  /** The name of the page's script and style sheet in `dist`. */
  readonly bundle: 'panel' | 'review';
  readonly column: vscode.ViewColumn;
}

/**
 * Opens a tab with an empty page, which the script fills. The page may load our two files, and can neither
 * connect nor run inline code.
 */
export function openPageTab(
  extension: vscode.Uri,
  { viewType, title, bundle, column }: PageTab,
): vscode.WebviewPanel {
  const assets = vscode.Uri.joinPath(extension, 'dist');
  const tab = vscode.window.createWebviewPanel(viewType, title, column, {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: [assets],
    // What the reader has chosen or unfolded, and the scroll position, live in the page.
    retainContextWhenHidden: true,
  });
  const { webview } = tab;
  const address = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const origin = webview.cspSource;
  const policy = `default-src 'none'; script-src ${origin}; style-src ${origin}; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'`;
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${address(`${bundle}.css`)}">
  </head>
  <body><script src="${address(`${bundle}.js`)}"></script></body>
</html>`;
  return tab;
}

/**
 * Returns the column for code that a page links to. It is never the page's own, and one that already shows
 * code comes first, so that a walkthrough stays in view too.
 */
export function columnForCode(page: vscode.WebviewPanel): vscode.ViewColumn {
  const others = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== page.viewColumn);
  const withCode = others.find(({ tabs }) => tabs.some(({ input }) => input instanceof vscode.TabInputText));
  return (withCode ?? others[0])?.viewColumn ?? vscode.ViewColumn.Beside;
}
