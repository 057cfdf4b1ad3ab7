return {
  cmd = { 'marc-ls', 'server' },
  filetypes = { 'mrk' },
  root_markers = { 'marc-ls.toml', '.git' },
  capabilities = {
    experimental = { reopensCompletion = true },
    -- The server then pushes its diagnostics, which is the way that is quick in a large file.
    workspace = { diagnostics = { refreshSupport = false } },
  },
  commands = { ['editor.action.triggerSuggest'] = require('marc_ls.completion').reopen },
  handlers = { ['textDocument/publishDiagnostics'] = require('marc_ls.diagnostics').on_publish },
}
