-- Starts `lam lsp --stdio` for the open buffer, and prints its diagnostics and a hover as JSON.
local client = vim.lsp.start_client({ cmd = { vim.env.NODE, vim.env.LAM, 'lsp', '--stdio' } })
vim.lsp.buf_attach_client(0, client)
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)

local position = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 0, character = 0 } }
local answers = vim.lsp.buf_request_sync(0, 'textDocument/hover', position, 30000)
io.stdout:write(vim.json.encode({ diagnostics = vim.diagnostic.get(0), hover = answers[client].result }))
vim.cmd('qall!')
