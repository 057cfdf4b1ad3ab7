-- The server's form for the fixed fields, as lists: choose an element, then its value, until Esc.
local M = {}

local function ask(form, method, params, use)
  params.textDocument = vim.lsp.util.make_text_document_params(form.buffer)
  form.client:request(method, params, function(err, result)
    if err then
      vim.notify(err.message, vim.log.levels.ERROR)
    elseif result then
      use(result)
    end
  end, form.buffer)
end

local function choose_value(element, use)
  local prompt = ('%s %s: '):format(element.place, element.name)
  local function type_value()
    vim.ui.input({ prompt = prompt, default = element.value }, use)
  end
  if #element.options == 0 then
    return type_value()
  end
  local typing = { code = '', meaning = 'Type a value…' }
  vim.ui.select(vim.list_extend(vim.list_slice(element.options), { typing }), {
    prompt = prompt,
    format_item = function(option)
      return ('%s %-3s %s'):format(option.chosen and '*' or ' ', option.code, option.meaning)
    end,
  }, function(option)
    if option == typing then
      return type_value()
    end
    use(option and option.value)
  end)
end

local function elements_of(fields)
  local elements = {}
  for _, field in ipairs(fields) do
    if field.problem ~= '' then
      vim.notify(field.title .. ': ' .. field.problem, vim.log.levels.WARN)
    end
    for _, element in ipairs(field.elements) do
      table.insert(elements, vim.tbl_extend('error', element, { line = field.line }))
    end
  end
  return elements
end

local function describe(element)
  local meaning = element.meaning ~= '' and ': ' .. element.meaning or ''
  return ('%-9s %-7s %-6s %s%s'):format(element.place, element.label, element.value, element.name, meaning)
end

local choose_element

local function set(form, element, value)
  if not value then
    return choose_element(form)
  end
  local tick = vim.b[form.buffer].changedtick
  ask(form, 'marc-ls/setFixedElement', { line = element.line, place = element.place, value = value }, function(edit)
    if tick == vim.b[form.buffer].changedtick then
      vim.lsp.util.apply_text_edits({ edit }, form.buffer, form.client.offset_encoding)
      choose_element(form)
    end
  end)
end

function choose_element(form)
  ask(form, 'marc-ls/fixedFields', { position = { line = form.line, character = 0 } }, function(result)
    if #result.fields == 0 then
      return vim.notify('This record has no leader, 006, 007 or 008.')
    end
    local options = { prompt = 'Fixed fields of record ' .. result.record, format_item = describe }
    vim.ui.select(elements_of(result.fields), options, function(element)
      if element then
        choose_value(element, function(value)
          set(form, element, value)
        end)
      end
    end)
  end)
end

function M.open()
  local client = vim.lsp.get_clients({ bufnr = 0, name = 'marc_ls' })[1]
  if not client then
    return vim.notify('marc-ls is not running here. See :checkhealth marc_ls', vim.log.levels.ERROR)
  end
  choose_element({ client = client, buffer = vim.api.nvim_get_current_buf(), line = vim.fn.line('.') - 1 })
end

return M
