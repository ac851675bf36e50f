/** The errors that LSP asks for before `initialize` and after `shutdown`. */
import { ErrorCodes, Message, type MessageWriter, type MessageStrategy } from 'vscode-languageserver';

/** It answers such requests itself, and drops such notifications. */
export function lifecycle(writer: MessageWriter): MessageStrategy {
  let phase: 'new' | 'running' | 'shut down' = 'new';
  return {
    handleMessage(message, next) {
      if (!Message.isRequest(message) && !Message.isNotification(message)) return next(message);
      const { method } = message;
      if (method === 'exit' || phase === (method === 'initialize' ? 'new' : 'running')) {
        if (method === 'initialize') phase = 'running';
        if (method === 'shutdown') phase = 'shut down';
        return next(message);
      }
      if (!Message.isRequest(message)) return undefined;
      const error =
        phase === 'new'
          ? { code: ErrorCodes.ServerNotInitialized, message: 'The server is not initialized yet.' }
          : { code: ErrorCodes.InvalidRequest, message: `The server is already ${phase}.` };
      const response = { jsonrpc: message.jsonrpc, id: message.id, error };
      return writer.write(response);
    },
  };
}
