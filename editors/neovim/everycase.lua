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
    vim.fn.jobstart(argv, { cwd = args.cwd, term = true, on_exit = run_next })
  end
  run_next()
end

local function show_cases(_, buffer)
  local function refresh_lenses() vim.lsp.codelens.refresh({ bufnr = buffer }) end
  vim.api.nvim_create_autocmd({ "BufEnter", "TextChanged", "InsertLeave" }, { buffer = buffer, callback = refresh_lenses })
  refresh_lenses()
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  vim.keymap.set("n", "<leader>t", vim.lsp.codelens.run, { buffer = buffer, desc = "Run the test on this line" })
end

vim.lsp.config("everycase", {
  cmd = { "everycase", "lsp" },
  filetypes = { "rust" },
  root_markers = { "Cargo.lock", "Cargo.toml" },
  commands = { ["everycase.run"] = run },
  on_attach = show_cases,
  settings = { everycase = { runner = "cargo" } },
})
vim.lsp.enable("everycase")
