-- Types in the open buffer as a user would, and writes what Neovim then has to $REPORT as JSON.
local PATIENCE_SECONDS = 60

-- Keys are read only while no script runs, so waiting means yielding.
local function wait_for(what, condition)
  local deadline = os.time() + PATIENCE_SECONDS
  while not condition() do
    assert(os.time() < deadline, 'Waited in vain for ' .. what)
    coroutine.yield()
  end
end

local function diagnostic_lines(buffer, count)
  wait_for(count .. ' diagnostics in ' .. vim.fn.bufname(buffer), function()
    return #vim.diagnostic.get(buffer) == count
  end)
  local lines = vim.tbl_map(function(diagnostic)
    return diagnostic.lnum + 1
  end, vim.diagnostic.get(buffer))
  table.sort(lines)
  return lines
end

local function completions()
  vim.fn.search([[ui\.\zscard]], 'w')
  vim.api.nvim_input('i<C-x><C-o>')
  wait_for('completions', function()
    return #vim.fn.complete_info().items > 0
  end)
  local items = vim.fn.complete_info().items
  vim.api.nvim_input('<C-e><Esc>')
  wait_for('Normal mode', function()
    return vim.fn.mode() == 'n'
  end)
  return vim.tbl_map(function(item)
    return item.word
  end, items)
end

local function definition()
  local start = vim.api.nvim_get_current_buf()
  vim.fn.search([[ui\.\zscard]], 'cw')
  vim.api.nvim_input('<C-]>')
  wait_for('the jump', function()
    return vim.api.nvim_get_current_buf() ~= start
  end)
  return vim.fn.expand('%:t') .. ':' .. vim.fn.line('.')
end

local session = coroutine.create(function()
  local report = { filetype = vim.bo.filetype }
  local page = vim.api.nvim_get_current_buf()
  report.diagnostics = diagnostic_lines(page, 1)
  report.completions = completions()
  report.definition = definition()

  local library = vim.api.nvim_get_current_buf()
  vim.api.nvim_buf_set_lines(library, 0, 1, true, { '<%include file="notes/new.mako"/>' })
  local before = diagnostic_lines(library, 1)
  vim.fn.writefile({ 'new' }, 'notes/new.mako')
  report.aroundNewFile = { before, diagnostic_lines(library, 0) }

  vim.api.nvim_buf_set_lines(library, 2, 3, true, {})
  report.afterEdit = diagnostic_lines(page, 2)
  return report
end)

local function step()
  local succeeded, result = coroutine.resume(session)
  if coroutine.status(session) ~= 'dead' then
    return vim.defer_fn(step, 20)
  end
  local report = succeeded and result or { failure = result }
  vim.fn.writefile({ vim.json.encode(report) }, vim.env.REPORT)
  vim.cmd('qall!')
end

step()
