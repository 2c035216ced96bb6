-- Turn it on with vim.lsp.enable("spelllsp"); change it with vim.lsp.config("spelllsp", {...}).
local installed = require("spelllsp.environment").server()

return {
  cmd = { vim.fn.executable(installed) == 1 and installed or "spelllsp-server" },
  -- stylua: ignore
  filetypes = {
    "markdown", "markdown.mdx", "mdx", "quarto", "rmd", "pandoc", "text", "gitcommit",
    "rst", "tex", "plaintex", "html", "asciidoc", "typst", "org", "ipynb",
    "python", "javascript", "javascriptreact", "typescript", "typescriptreact",
    "rust", "go", "c", "cpp", "java", "sh", "bash", "lua", "yaml", "toml",
    "ruby", "cs", "php", "kotlin", "swift", "scala", "dart", "r", "haskell", "elixir", "erlang",
    "sql", "css", "scss", "sass", "less", "nix", "perl", "julia", "groovy", "objc", "objcpp",
    "fsharp", "vb", "ocaml", "clojure", "lisp", "scheme", "zig", "nim", "fortran", "pyrex", "cuda",
    "solidity", "ps1", "dosbatch", "fish", "vim", "terraform", "hcl", "proto", "graphql", "cmake",
    "make", "dockerfile", "dosini", "xml", "vue", "svelte",
  },
  root_markers = { ".git", "spelllsp.toml", ".spelllsp-words.txt" },
  capabilities = { experimental = { spelllsp = { notifications = true } } },
  handlers = {
    ["spelllsp/corrected"] = function(_, corrected, context)
      require("spelllsp.highlight").show(corrected, vim.lsp.get_client_by_id(context.client_id))
    end,
    -- Without Neovim's prefix, most fit on a line, and so need no key to dismiss them.
    ["window/showMessage"] = function(_, shown)
      local levels = vim.log.levels
      vim.notify(shown.message, ({ levels.ERROR, levels.WARN })[shown.type] or levels.INFO)
    end,
    ["window/showMessageRequest"] = function(...)
      require("spelllsp.server").wait_for_normal_mode()
      return vim.lsp.handlers["window/showMessageRequest"](...)
    end,
    ["spelllsp/status"] = function(_, states)
      local buffer = vim.uri_to_bufnr(states.uri)
      if vim.api.nvim_buf_is_loaded(buffer) then
        require("spelllsp.status").changed(buffer, states)
      end
    end,
    ["spelllsp/deepReaderTip"] = function(_, _, context)
      require("spelllsp.deep").offer(vim.lsp.get_client_by_id(context.client_id))
    end,
    ["spelllsp/reloaded"] = function(_, _, context)
      require("spelllsp").reloaded(vim.lsp.get_client_by_id(context.client_id))
    end,
  },
  before_init = function(params)
    -- A client that pulls but cannot be told to pull again would keep stale underlines.
    if not vim.tbl_get(params.capabilities, "workspace", "diagnostics", "refreshSupport") then
      params.capabilities.textDocument.diagnostic = nil
    end
  end,
}
