;;; test.el --- What a writer does, in real Emacs  -*- lexical-binding: t -*-
;; tests/editors/test_emacs.py loads the set-up that docs/editors.md gives, and then this.

(require 'eglot)

(defun expect (step wanted actual)
  (let ((deadline (+ (float-time) 60)))
    (while (and (not (equal (funcall actual) wanted)) (< (float-time) deadline))
      (accept-process-output nil 0.05)))
  (unless (equal (funcall actual) wanted)
    (error "%s: got %S" step (funcall actual))))

(defun underlined ()
  ;; Batch mode has no idle timers, which would do these two.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (sort (mapcar (lambda (each)
                  (buffer-substring-no-properties (flymake-diagnostic-beg each)
                                                  (flymake-diagnostic-end each)))
                (flymake-diagnostics))
        #'string<))

(defun visit (name text)
  (write-region text nil name)
  (find-file name)
  (run-hooks 'post-command-hook))

(defun choose (word title)
  (goto-char (point-min))
  (search-forward word)
  (let ((completing-read-function (lambda (&rest _) title))
        (last-nonmenu-event t))
    (eglot-code-actions (1- (point)) (point) nil t)))

(visit "doc.md" "Café 😀 is much faster then the old one.\n\nWe like Zorblax a lot.\n\n")
(expect "underline" '("Zorblax" "then") #'underlined)
(choose "then" "Change to \"than\"")
(expect "quick fix" '("Zorblax") #'underlined)
(choose "Zorblax" "Add \"Zorblax\" to the project dictionary")
(expect "add to dictionary" nil #'underlined)

(goto-char (point-max))
(execute-kbd-macro "Please open teh door.")
(expect "autocorrect" "Please open the door."
        (lambda () (buffer-substring-no-properties (line-beginning-position) (point-max))))

(visit "notes.txt" "We recieved it.\n")
(expect "plain text" '("recieved") #'underlined)

(visit "page.html" "<p>We recieved it.</p>\n")
(when (or (eglot-managed-p) (member "spelllsp-server" (flatten-tree (eglot--lookup-mode major-mode))))
  (error "HTML has lost its own server"))
(message "all passed")
