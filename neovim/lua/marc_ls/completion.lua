-- Neovim's own completion inserts an item's first word and keeps what follows the cursor.
-- That would shift a fixed field, so the rest of the server's edit is made here.
local M = {}

function M.finish_edit()
  local done = vim.v.completed_item
  local item = type(done.user_data) == 'table' and vim.tbl_get(done.user_data, 'nvim', 'lsp', 'completion_item')
  local replaced = item and type(item.data) == 'table' and item.data.replacesAfterCursor
  if not replaced then
    return
  end
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local start, finish = column - #done.word, column + #replaced
  if start < 0 or vim.api.nvim_get_current_line():sub(start + 1, finish) ~= done.word .. replaced then
    return
  end
  -- Neovim goes on to put a snippet in the word's place.
  local is_snippet = item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet
  local text = is_snippet and done.word or item.textEdit.newText
  vim.api.nvim_buf_set_text(0, row - 1, start, row - 1, finish, { text })
  vim.api.nvim_win_set_cursor(0, { row, start + #text })
end

-- Scheduled, since the list that was accepted is still closing.
function M.reopen()
  vim.schedule(function()
    vim.lsp.completion.get()
  end)
end

return M
