/** What a client must know of the language server, beyond LSP itself. */

/** The language ids that the server is for, under any URI scheme. */
export const LANGUAGE_IDS = ['luau', 'lua'] as const;

/** The `source` of every diagnostic. Its `code` is the rule's id. */
export const DIAGNOSTIC_SOURCE = 'voxlens';

/** The code action that applies every safe fix in a file, as `editor.codeActionsOnSave` names it. */
export const FIX_ALL_KIND = 'source.fixAll.voxlens';

/** The server's own command, which does the same. Its argument is the document's URI. */
export const FIX_ALL_COMMAND = 'voxlens.applySafeFixes';

/** The client's command behind the "Preview" code lens. */
export const OPEN_PREVIEW_COMMAND = 'voxlens.openPreview';

/** The document's URI, then Luau to run after the file, such as `module.generate()`. */
export type OpenPreviewArguments = [uri: string, call: string];

/** The files whose changes on disk matter. The server asks the client to watch them. */
export const WATCHED_FILES =
  '**/{*.[lL][uU][aA],*.[lL][uU][aA][uU],*.json,*.jsonc,.luaurc,.gitignore}';

export interface InitializationOptions {
  /** Whether luau-lsp serves the same documents. Syntax errors and Roblox's API are then left to it. */
  readonly isLuauLspActive?: boolean;
  /** Whether the client has `OPEN_PREVIEW_COMMAND`. Without it there are no code lenses. */
  readonly canPreview?: boolean;
}

/** The notification that a client sends when luau-lsp starts or stops after initialization. */
export const LUAU_LSP_NOTIFICATION = 'voxlens/luauLsp';

export interface LuauLspParams {
  readonly isActive: boolean;
}

/** The server reads this section with `workspace/configuration`, and again on each change. */
export const SETTINGS_SECTION = 'voxlens';

/** The editor's settings under `voxlens.`. Rule levels and ignored paths are in voxlens.json. */
export interface Settings {
  /** `workspace` checks every file in the background; `openFiles` only those that are open. */
  readonly checkScope: 'workspace' | 'openFiles';
  /** `auto` leaves syntax errors to luau-lsp while it is active. */
  readonly syntaxErrors: 'auto' | 'always' | 'never';
  /** The size in voxels after a region. */
  readonly inlayHints: boolean;
  /** "Preview" above exported functions that reach Terrain. */
  readonly codeLens: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  checkScope: 'workspace',
  syntaxErrors: 'auto',
  inlayHints: true,
  codeLens: true,
};
