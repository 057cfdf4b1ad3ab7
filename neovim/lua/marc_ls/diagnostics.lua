-- Neovim's own handler copies the whole buffer to convert columns, which in a large file takes
-- longer than all the rest of a keystroke. Columns in UTF-8 need no converting.
local M = {}

local LARGE_FILE_LINES = 10000

local function as_neovim_has_it(diagnostic)
  local range = diagnostic.range
  return {
    lnum = range.start.line,
    col = range.start.character,
    end_lnum = range['end'].line,
    end_col = range['end'].character,
    severity = diagnostic.severity,
    message = diagnostic.message,
    source = diagnostic.source,
    code = diagnostic.code,
    _tags = diagnostic.tags and { deprecated = true }, -- The only tag that the server sends.
    user_data = { lsp = diagnostic },
  }
end

function M.on_publish(err, params, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  local name = vim.uri_to_fname(params.uri)
  -- Asking for a buffer that has been wiped out would make it again.
  local buffer = vim.fn.bufloaded(name) == 1 and vim.fn.bufadd(name)
  local is_large = buffer and vim.api.nvim_buf_line_count(buffer) > LARGE_FILE_LINES
  if not (is_large and client and client.offset_encoding == 'utf-8') then
    return vim.lsp.handlers[context.method](err, params, context)
  end
  local namespace = vim.lsp.diagnostic.get_namespace(client.id, false)
  vim.diagnostic.set(namespace, buffer, vim.tbl_map(as_neovim_has_it, params.diagnostics))
end

return M
