import { createConnection } from 'vscode-languageserver/node';
import { serve } from './lsp/serve';

// The client names the transport: --node-ipc or --stdio.
serve(createConnection());
