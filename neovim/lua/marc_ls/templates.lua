-- While a template is being filled in, its 008 keeps its length and Enter breaks no field in two.
local M = {}

-- The 008 whose stop was selected last.
local field

local function enter()
  if vim.snippet.active() then
    vim.snippet.stop()
    return vim.api.nvim_feedkeys(vim.keycode('<Esc>o'), 'ni', false)
  end
  vim.keymap.del({ 'i', 's' }, '<CR>', { buffer = true })
  vim.api.nvim_feedkeys(vim.keycode('<CR>'), 'i', false)
end

function M.enter_stop()
  if vim.v.event.new_mode ~= 's' or not vim.snippet.active() then
    return
  end
  local line = vim.api.nvim_get_current_line()
  field = vim.startswith(line, '=008  ') and { row = vim.fn.line('.'), length = #line } or nil
  -- A mapping of the user's own is left alone.
  if vim.fn.maparg('<CR>', 'i') == '' then
    vim.keymap.set({ 'i', 's' }, '<CR>', enter, { buffer = true })
  end
end

local function is_in_field()
  return field and field.row == vim.fn.line('.') and vim.snippet.active()
end

function M.pad()
  if not is_in_field() then
    return
  end
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local line = vim.api.nvim_get_current_line()
  local lacking = field.length - #line
  local surplus = math.min(math.max(-lacking, 0), #line:match('^\\*', column + 1))
  if lacking > 0 or surplus > 0 then
    vim.api.nvim_buf_set_text(0, row - 1, column, row - 1, column + surplus, { ('\\'):rep(lacking) })
    vim.api.nvim_win_set_cursor(0, { row, column })
  end
end

-- TextChangedI waits until no key is left, and by then Tab may have moved on.
function M.pad_after_key()
  if is_in_field() then
    vim.api.nvim_feedkeys(vim.keycode("<Cmd>lua require('marc_ls.templates').pad()<CR>"), 'ni', false)
  end
end

return M
