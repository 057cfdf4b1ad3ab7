-- Drives a real editing session, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), 'timed out waiting for ' .. what)
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.keycode(text), 'xt', false)
end

local function marked()
  return vim.tbl_map(function(each)
    return { each.code, vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1] }
  end, vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } }))
end

local function wait_for_marks(count)
  wait_for(count .. ' diagnostics', function()
    return #vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } }) == count
  end)
  return marked()
end

vim.cmd.edit(vim.fn.fnameescape(arg[1]))
seen.filetype = vim.bo.filetype
wait_for('the server', function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)
seen.opened = wait_for_marks(1)

keys('G$F$')
seen.syntax = vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')
vim.lsp.buf.hover()
wait_for('the hover', function()
  return vim.b.lsp_floating_preview ~= nil
end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, false), '\n')

vim.ui.select = function(items, _, choose)
  choose(items[1])
end
vim.lsp.buf.code_action()
seen.fixed = wait_for_marks(0)

keys('GA$xسالم𠮷<Esc>')
seen.typed = wait_for_marks(1)
keys('F$lD')
local params = vim.lsp.util.make_position_params(0, 'utf-8')
params.position.character = #vim.api.nvim_get_current_line()
local items = vim.lsp.buf_request_sync(0, 'textDocument/completion', params, 30000)[1].result.items
seen.completion = vim.tbl_map(function(item)
  return item.label
end, items)
vim.lsp.util.apply_text_edits({ items[2].textEdit }, vim.api.nvim_get_current_buf(), 'utf-8')
keys('GA野<Esc>')
seen.mended = wait_for_marks(0)

-- The real menu, which must overwrite a code.
local function choose(line, before, label)
  local row = vim.fn.line('$')
  vim.api.nvim_buf_set_lines(0, row, row, false, { line })
  vim.api.nvim_win_set_cursor(0, { row + 1, 0 })
  vim.keymap.set('i', '<F2>', function()
    vim.lsp.completion.get()
    wait_for('the menu', function()
      return vim.fn.pumvisible() == 1
    end)
    for index, item in ipairs(vim.fn.complete_info({ 'items' }).items) do
      if item.abbr == label then
        vim.api.nvim_select_popupmenu_item(index - 1, true, true, {})
      end
    end
    vim.api.nvim_feedkeys(vim.keycode('<Esc>'), 't', false)
  end)
  keys(before .. '<F2>')
  local result = vim.fn.getline(row + 1)
  vim.api.nvim_buf_set_lines(0, row, -1, false, {})
  return result
end
vim.lsp.completion.enable(true, vim.lsp.get_clients()[1].id, 0)
seen.chosen = {
  choose([[=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\d]], 'fei', 'fre'),
  choose([[=336  \\$asti$btxt]], 'fia', 'still image'),
}

vim.lsp.buf.format({ timeout_ms = 30000 })
vim.cmd('silent write')
vim.cmd('silent checkhealth marc_ls')
seen.health = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
io.stdout:write(vim.json.encode(seen))
