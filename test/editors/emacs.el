;;; Types into the open file under Eglot, and prints its text and its diagnostics as JSON.  -*- lexical-binding: t -*-
(require 'eglot)
(switch-to-buffer (find-file (getenv "FILE")))
(apply #'eglot--connect (eglot--guess-contact))
(goto-char (point-max))
(execute-kbd-macro "z : a -o a\rz = \\\\y. y\rw = unknown z")
(eglot--signal-textDocument/didChange)
(let ((deadline (+ (float-time) 30)))
  (while (and (not (flymake-diagnostics)) (< (float-time) deadline))
    (accept-process-output nil 0.1)
    (flymake-start)))
(princ (json-encode
        (list (cons 'text (buffer-string))
              (cons 'diagnostics (vconcat (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))))))
