-- Attaches shebang-run's language server to scripts. :ShebangRunLsp attaches it to any other buffer.
local client
local config = {
  name = 'shebang-run',
  cmd = { vim.fn.executable('shebang-run') == 1 and 'shebang-run' or "LAUNCHER", '--lsp' },
  on_exit = function() client = nil end,
}
-- These servers would take line 1 for an error, and know none of the script's libraries.
local replaced = { clangd = true, gopls = true, jdtls = true, rust_analyzer = true, ['rust-analyzer'] = true }

local function is_script(buffer)
  local first, second = unpack(vim.api.nvim_buf_get_lines(buffer, 0, 2, false))
  local function is_header(line)
    return line and (line:find('^[%p%s]*shebang%-run:') or line:find('^dnl%s*shebang%-run:'))
  end
  local can_start = first and (first:find('^#!') or first:find('^//'))
  return is_header(first)
    or can_start and (first:find('shebang%-run') or is_header(second))
    or vim.api.nvim_buf_get_name(buffer):find('%.jsh$')
end

local function detach_others(buffer)
  if not (vim.api.nvim_buf_is_valid(buffer) and vim.b[buffer].shebang_run) then return end
  for _, other in pairs(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buffer }) or vim.lsp.buf_get_clients(buffer)) do
    if replaced[other.name] then vim.lsp.buf_detach_client(buffer, other.id) end
  end
end

local function is_ready()
  local started = client and vim.lsp.get_client_by_id(client)
  return not started or started.initialized
end

local function attach(buffer)
  vim.b[buffer].shebang_run = true
  detach_others(buffer)
  if vim.lsp.start then
    vim.api.nvim_buf_call(buffer, function()
      client = vim.lsp.start(config, { reuse_client = function(other) return other.name == config.name end })
    end)
    return
  end
  client = client or vim.lsp.start_client(config)
  if client then
    vim.lsp.buf_attach_client(buffer, client)
    vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
    vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
  end
end

vim.api.nvim_create_user_command('ShebangRunLsp', function() attach(vim.api.nvim_get_current_buf()) end, {})
vim.api.nvim_create_autocmd({ 'BufRead', 'BufWritePre' }, {
  group = 'shebang_run',
  callback = function(event)
    if not is_script(event.buf) then return end
    attach(event.buf)
    -- A server that is still starting would not be told of the save.
    if event.event == 'BufWritePre' then vim.wait(2000, is_ready, 20) end
  end,
})
-- After :saveas, Neovim 0.7 goes on under the new name without telling the server.
-- https://github.com/neovim/neovim/issues/18688
if not vim.lsp.start then
  vim.api.nvim_create_autocmd({ 'BufFilePre', 'BufFilePost' }, {
    group = 'shebang_run',
    callback = function(event)
      local buffer = event.buf
      if not (client and is_ready() and vim.lsp.buf_is_attached(buffer, client)) then return end
      local document = { uri = vim.uri_from_bufnr(buffer) }
      if event.event == 'BufFilePost' then
        document.languageId, document.version = vim.bo[buffer].filetype, 0
        document.text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n'
      end
      local method = document.text and 'textDocument/didOpen' or 'textDocument/didClose'
      vim.lsp.get_client_by_id(client).notify(method, { textDocument = document })
    end,
  })
end
-- Neovim 0.7 has no LspAttach event, so there another server is noticed by its first diagnostics.
vim.api.nvim_create_autocmd(vim.fn.exists('##LspAttach') == 1 and 'LspAttach' or 'DiagnosticChanged', {
  group = 'shebang_run',
  callback = function(event)
    vim.schedule(function() detach_others(event.buf) end)
  end,
})
