import { parseArgs } from 'node:util';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from '../server/lsp/serve';
import type { Command } from './command';

const HELP = `Usage: voxlens lsp

Serves the Language Server Protocol on standard input and output, for any editor: findings with
their fixes, hovers, inlay hints, completion and signature help. Start it from the editor, for
the file types luau and lua. In Neovim 0.11 or later:

  vim.lsp.config("voxlens", {
    cmd = { "voxlens", "lsp" },
    filetypes = { "luau", "lua" },
    root_markers = { "voxlens.json", "default.project.json", "sourcemap.json" },
    workspace_required = true,
  })
  vim.lsp.enable("voxlens")

  --stdio                Accepted, since editors pass it; there is no other transport
  --clientProcessId PID  Exit when that process ends
`;

export const command: Command = {
  help: HELP,
  run(args) {
    // vscode-languageserver reads the process id from the arguments by itself.
    parseArgs({
      args,
      options: { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } },
    });
    serve(createConnection(process.stdin, process.stdout));
    // The protocol's `exit` ends the process, with a code of its own.
    return new Promise(() => {});
  },
};
