-- Types the steps of a JSON file into a second Neovim, as a keyboard would, and prints the lines.
local file, steps = arg[1], vim.json.decode(table.concat(vim.fn.readfile(arg[2])))
local command = { vim.v.progpath, '--embed', '--headless', '-n', '-i', 'NONE', '-u', vim.env.XDG_CONFIG_HOME .. '/init.lua', file }
local editor = vim.fn.jobstart(command, { rpc = true })

local function value_of(expression)
  return vim.rpcrequest(editor, 'nvim_exec_lua', 'return ' .. expression, {})
end

local function wait_for(condition)
  local is_so = vim.wait(60000, function()
    return value_of(condition) == true
  end, 10)
  assert(is_so, ('never true: %s, at %s'):format(condition, value_of('vim.api.nvim_get_current_line()')))
end

local function press(keys)
  vim.rpcrequest(editor, 'nvim_input', keys)
end

local function listed(label)
  return ([==[(vim.iter(ipairs(vim.fn.complete_info({ 'items' }).items)):find(function(_, item)
    return vim.startswith(item.abbr .. ' ' .. item.menu, [=[%s]=])
  end))]==]):format(label)
end

local actions = { press = press, wait = wait_for }

function actions.type(text)
  for _, key in ipairs(vim.fn.split(text, [[\zs]])) do
    press(key == '<' and '<lt>' or key)
    -- Lists open 25 ms after a key, so they meet the later keys of a line at every stage.
    vim.wait(3)
  end
end

function actions.choose(label)
  wait_for(listed(label) .. ' ~= nil')
  value_of(('vim.api.nvim_select_popupmenu_item((%s or 0) - 1, true, true, {})'):format(listed(label)))
  press('<Ignore>')
end

wait_for('#vim.lsp.get_clients({ bufnr = 0 }) == 1')
for _, step in ipairs(steps) do
  actions[step[1]](step[2])
end
press('<Esc>')
wait_for("vim.fn.mode() == 'n'")
assert(value_of('vim.v.errmsg') == '', value_of('vim.v.errmsg'))
io.stdout:write(vim.json.encode(value_of('vim.api.nvim_buf_get_lines(0, 0, -1, false)')))
vim.fn.jobstop(editor)
