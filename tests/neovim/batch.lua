-- Works on a whole batch with Neovim's own commands, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), 'timed out waiting for ' .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n') .. '\n'
end

local function act(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title == title end })
end

--- Gives the text after a change, and takes the change back.
local function after(change)
  local before = text()
  vim.fn.search('^=949')
  change()
  wait_for('a change', function() return text() ~= before end)
  local changed = text()
  vim.cmd.undo()
  assert(text() == before, 'one undo did not take it all back')
  return changed
end

vim.cmd.edit(vim.fn.fnameescape(arg[1]))
wait_for('the server', function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)

vim.fn.search('^=949')
vim.lsp.buf.references(nil, { on_list = function(list) seen.references = #list.items end })
wait_for('the references', function() return seen.references ~= nil end)
seen.renamed = after(function() vim.lsp.buf.rename('959') end)
seen.deleted = after(function() act('Delete 949 in every record') end)
seen.task = after(function() act('Run the task gifts') end)

vim.fn.search('^=949')
act('Open the records that have 949 as a new file')
wait_for('the new file', function() return vim.fn.expand('%:t') == 'a-949.mrk' end)
seen.extracted = text()
io.stdout:write(vim.json.encode(seen))
