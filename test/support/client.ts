/** An editor's side of LSP. */

/** It initializes the server. `received` has every notification and request of the server. */
export async function startClient(
  { connection, exited },
  capabilities = {},
  { answers = {}, initializationOptions = undefined, ...place } = {},
) {
  const received = [];
  const waiting = new Set();
  const record = (method, params) => {
    received.push({ method, params });
    for (const wake of waiting) wake();
    return answers[method]?.(params) ?? null;
  };
  connection.onNotification(record);
  connection.onRequest(record);
  connection.onUnhandledProgress((params) => record('$/progress', params));
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    ...place,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  const versions = new Map();
  /** The parameters of the first message from now on that passes `test`. */
  const next = (method, test = (params) => params !== undefined) =>
    new Promise((found) => {
      const wake = () => {
        const message = received.at(-1);
        if (message.method !== method || !test(message.params)) return;
        waiting.delete(wake);
        found(message.params);
      };
      waiting.add(wake);
    });
  const diagnosticsFor = async (uri, version) =>
    (
      await next(
        'textDocument/publishDiagnostics',
        (params) => params.uri === uri && params.version === version,
      )
    ).diagnostics;

  return {
    connection,
    initialized,
    received,
    next,
    /** Each of these gives the diagnostics of the new version, which never come if it is replaced first. */
    open(uri, text) {
      versions.set(uri, 1);
      void connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'lam', version: 1, text },
      });
      return diagnosticsFor(uri, 1);
    },
    change(uri, text, range = undefined) {
      const version = versions.get(uri) + 1;
      versions.set(uri, version);
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text, range }],
      });
      return diagnosticsFor(uri, version);
    },
    ask: (feature, uri, params = {}, ...token) =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params }, ...token),
    /** Waits for the verdicts of the flow analysis, which bring new diagnostics. The client must not refresh lenses. */
    settled: (uri) => connection.sendRequest('textDocument/codeLens', { textDocument: { uri } }),
    execute: (command, args, ...token) =>
      connection.sendRequest('workspace/executeCommand', { command, arguments: args }, ...token),
    /** Gives the exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const status = await exited;
      connection.dispose();
      return status;
    },
  };
}

export const at = (line, character) => ({ line, character });
