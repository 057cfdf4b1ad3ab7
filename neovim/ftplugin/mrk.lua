vim.bo.commentstring = '# %s'
-- A field is one line: breaking it while typing would damage the record.
vim.bo.textwidth = 0
vim.bo.wrapmargin = 0
vim.opt_local.linebreak = true
-- Otherwise a list that opens by itself puts its first item into the text.
local completeopt = vim.opt_global.completeopt + { 'menuone', 'noselect' }
vim.bo.completeopt = table.concat(completeopt:get(), ',')

local group = vim.api.nvim_create_augroup('marc_ls', { clear = false })
vim.api.nvim_clear_autocmds({ group = group, buffer = 0 })

local function on(events, callback)
  vim.api.nvim_create_autocmd(events, { group = group, buffer = 0, callback = callback })
end

on('CompleteDone', require('marc_ls.completion').finish_edit)
on('ModeChanged', require('marc_ls.templates').enter_stop)
on('InsertCharPre', require('marc_ls.templates').pad_after_key)
on('TextChangedI', require('marc_ls.templates').pad)

vim.api.nvim_buf_create_user_command(0, 'MarcFixedFields', function()
  require('marc_ls.form').open()
end, { desc = 'Edit the leader, 006, 007 and 008 by name' })

vim.b.undo_ftplugin = table.concat({
  'setlocal commentstring< textwidth< wrapmargin< linebreak< completeopt<',
  'delcommand -buffer MarcFixedFields',
  'exe "autocmd! marc_ls * <buffer>"',
}, ' | ')
