-- everycase in Neovim 0.11 or later, beside rust-analyzer. Put this file in ~/.config/nvim/plugin/.

-- Runs a lens or a code action in a terminal below the code.
local function run(command)
  local runnables = vim.deepcopy(command.arguments)
  local function run_next()
    local runnable = table.remove(runnables, 1)
    if not runnable then return end
    local args = runnable.args
    vim.cmd("botright 15new")
    local argv = vim.iter({ { "cargo" }, args.cargoArgs, { "--" }, args.executableArgs }):flatten():totable()
    vim.fn.jobstart(argv, { cwd = args.cwd, env = args.environment, term = true, on_exit = run_next })
  end
  run_next()
end

-- Shows the item under the cursor with all of its macros expanded, in a window to the side.
local function show_expansion(command, context)
  local place = command.arguments[1]
  local params = { textDocument = { uri = place.uri }, range = place.range, macros = "all" }
  vim.lsp.get_client_by_id(context.client_id):request("everycase/expand", params, function(_, answer)
    vim.cmd("vnew | setlocal buftype=nofile bufhidden=wipe syntax=rust")
    vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(answer.text or answer.error, "\n"))
  end)
end

local function show_cases(_, buffer)
  local function refresh_lenses() vim.lsp.codelens.refresh({ bufnr = buffer }) end
  vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "InsertLeave" }, { buffer = buffer, callback = refresh_lenses })
  refresh_lenses()
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  vim.keymap.set("n", "<leader>t", vim.lsp.codelens.run, { buffer = buffer, desc = "Run the test on this line" })
end

-- Beside rust-analyzer, everycase takes its features and leaves out the lenses that it has too.
vim.api.nvim_create_autocmd("LspAttach", {
  callback = function(event)
    local function client_named(pattern)
      return vim.iter(vim.lsp.get_clients({ bufnr = event.buf })):find(function(client) return client.name:match(pattern) end)
    end
    local ours, theirs = client_named("^everycase$"), client_named("^rust.analyzer$")
    if not ours or not theirs then return end
    ours.settings["rust-analyzer"] = theirs.settings["rust-analyzer"]
    ours.settings.everycase.lenses = ours.settings.everycase.lenses or "complement"
    ours:notify("workspace/didChangeConfiguration", { settings = ours.settings })
  end,
})

vim.lsp.config("everycase", {
  cmd = { "everycase", "lsp" },
  filetypes = { "rust" },
  root_markers = { "Cargo.lock", "Cargo.toml" },
  commands = { ["everycase.run"] = run, ["everycase.expandMacro"] = show_expansion },
  capabilities = { experimental = { commands = { commands = { "everycase.run", "everycase.expandMacro" } } } },
  on_attach = show_cases,
  settings = { everycase = { runner = "cargo" } },
})
vim.lsp.enable("everycase")
