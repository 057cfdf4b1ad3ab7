return {
  cmd = { 'marc-ls', 'server' },
  filetypes = { 'mrk' },
  root_markers = { 'marc-ls.toml', '.git' },
  handlers = { ['textDocument/publishDiagnostics'] = require('marc_ls.diagnostics').on_publish },
}
