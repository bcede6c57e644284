;;; everycase.el --- Every Rust test case, through Eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; Eglot runs one server in a buffer, so `everycase-eglot' takes the place of
;; rust-analyzer in the current project until `eglot-shutdown'.  Eldoc then
;; shows the hover, and `eglot-code-actions' runs the case at point.

;;; Code:

(require 'eglot)

(defun everycase-eglot ()
  "Serve the current Rust project with everycase."
  (interactive)
  (when (eglot-current-server)
    (eglot-shutdown (eglot-current-server)))
  (let ((eglot-server-programs '(((rust-mode rust-ts-mode) "everycase" "lsp"))))
    (call-interactively #'eglot)))

(provide 'everycase)
;;; everycase.el ends here
