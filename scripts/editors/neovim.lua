-- What scripts/editors/neovim.sh runs inside Neovim, with the demo's src/lib.rs open.

local PATIENCE = 300000
local buffer = vim.api.nvim_get_current_buf()

local function expect(what, holds)
  assert(vim.wait(PATIENCE, holds, 50), "never seen: " .. what)
  io.stdout:write("ok: ", what, "\n")
end

local function text_of(other) return table.concat(vim.api.nvim_buf_get_lines(other, 0, -1, false), "\n") end

-- Returns the line, counted from 0.
local function go_to(piece)
  local line = vim.fn.search([[\V]] .. piece, "cw")
  assert(line > 0, "the demo has no " .. piece)
  return line - 1
end

local function window_showing(piece)
  return vim.iter(vim.api.nvim_list_wins()):find(function(window)
    local shown = vim.api.nvim_win_get_buf(window)
    return shown ~= buffer and text_of(shown):find(piece, 1, true) ~= nil
  end)
end

local function has_hint(line, label)
  return vim.iter(vim.lsp.inlay_hint.get({ bufnr = buffer })):any(function(found)
    return found.inlay_hint.position.line == line and found.inlay_hint.label == label
  end)
end

local function has_lens(line, title)
  return vim.iter(vim.lsp.codelens.get(buffer)):any(function(lens)
    return lens.range.start.line == line and lens.command and vim.endswith(lens.command.title, title)
  end)
end

local function check_case()
  local line = go_to("#[case::fraction")
  expect("an inlay hint names the case", function() return has_hint(line, "case_2_fraction") end)
  expect("a lens is on its line", function() return has_lens(line, "Run case_2_fraction (2 tests)") end)
  vim.lsp.buf.hover()
  expect("the hover has its tests", function() return window_showing("tests::needs_a_whole_number::case_2_fraction::") end)
  assert(not window_showing("case_1_negative"), "the hover shows another case")
end

local function check_edits()
  local line = go_to("#[case::fraction")
  vim.api.nvim_buf_set_lines(buffer, line, line, false, { '    #[case::crab("🦀")] #[case::wide("１")]' })
  expect("hints follow the unsaved buffer", function() return has_hint(line + 1, "case_4_fraction") end)
  local doubled = go_to("#[test]")
  vim.api.nvim_buf_set_lines(buffer, doubled, doubled, false, { "    #[test]" })
  expect("a doubled test is reported", function()
    return vim.iter(vim.diagnostic.get(buffer)):any(function(found) return found.code == "duplicate-test" end)
  end)
  local found = vim.diagnostic.get(buffer)[1]
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.lsp.buf.code_action({ context = { only = { "quickfix" } }, apply = true })
  expect("its quick fix mends it", function() return #vim.diagnostic.get(buffer) == 0 end)
end

local function check_run()
  local line = go_to('#[test_case("2m"')
  assert(has_lens(line, "Run reads_2m_120"), "the case has no lens")
  vim.lsp.codelens.run()
  expect("the lens starts cargo", function() return window_showing("test result:") or window_showing("error") end)
  local output = text_of(vim.api.nvim_get_current_buf())
  assert(output:find("test tests::reads_2m_120 ... ok", 1, true) and output:find("1 passed", 1, true), output)
  io.stdout:write("ok: it runs that case and no other\n")
end

local function append(lines)
  vim.api.nvim_set_current_win(vim.fn.bufwinid(buffer))
  vim.api.nvim_buf_set_lines(buffer, -1, -1, false, lines)
  vim.lsp.codelens.refresh({ bufnr = buffer })
end

local function check_typing()
  vim.api.nvim_set_current_win(vim.fn.bufwinid(buffer))
  local line = go_to('#[test_case("2m"')
  vim.api.nvim_buf_set_lines(buffer, line, line, false, { "    #[test_case(" })
  expect("only the line being typed is blamed", function()
    local found = vim.diagnostic.get(buffer)
    return #found == 1 and found[1].lnum == line
  end)
  expect("the hints below it stay", function() return has_hint(line + 1, "reads_2m_120") end)
  vim.api.nvim_buf_set_lines(buffer, line, line + 1, false, {})
end

local function check_expansion()
  append({ "macro_rules! twice { ($e:expr) => { $e * 2 } }", "pub const SIX: u8 = twice!(1 + 2);" })
  go_to("twice!(1")
  vim.lsp.buf.code_action({ filter = function(action) return action.title:find("expansion") end, apply = true })
  expect("a code action expands any macro", function() return window_showing("= (1 + 2) * 2;") end)
end

local function check_beside_rust_analyzer()
  append({ "#[cfg(windows)] #[test] fn drives() {}" })
  vim.cmd("write")
  local commands = { commands = { "rust-analyzer.runSingle", "rust-analyzer.debugSingle" } }
  local theirs = vim.lsp.start({
    name = "rust_analyzer",
    cmd = { "/usr/bin/rust-analyzer" },
    root_dir = vim.fn.getcwd(),
    capabilities = { experimental = { commands = commands } },
    settings = { ["rust-analyzer"] = { checkOnSave = false } },
  })
  local function lines_of(is_theirs)
    local lines = {}
    for _, lens in ipairs(vim.lsp.codelens.get(buffer)) do
      local name = lens.command and lens.command.command
      if name == (is_theirs and "rust-analyzer.runSingle" or "everycase.run") then lines[lens.range.start.line] = true end
    end
    return lines
  end
  local rstest = go_to("fn needs_a_whole_number")
  expect("rust-analyzer has expanded the macros", function()
    vim.lsp.codelens.refresh({ bufnr = buffer })
    vim.wait(1000)
    return vim.lsp.get_client_by_id(theirs) and lines_of(true)[rstest]
  end)
  local ours = lines_of(false)
  for line in pairs(lines_of(true)) do assert(not ours[line], "two run lenses on line " .. line + 1) end
  assert(ours[go_to("#[case::fraction")], "a case has lost its lens")
  assert(has_lens(go_to("fn drives"), "test (only under cfg(windows))"), "a test for Windows has no lens")
  io.stdout:write("ok: no line has two run lenses\n")
end

local passed, failure = pcall(function()
  expect("the server attaches", function() return #vim.lsp.get_clients({ name = "everycase", bufnr = buffer }) == 1 end)
  check_case()
  check_edits()
  check_run()
  check_typing()
  check_expansion()
  check_beside_rust_analyzer()
end)
if not passed then io.stderr:write(failure, "\n") end
vim.cmd(passed and "qall!" or "cquit")
