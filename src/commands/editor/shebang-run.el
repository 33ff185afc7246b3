;;; From `shebang-run editor emacs': sets a script's mode from line 1 or its header.  -*- lexical-binding: t -*-

(defconst shebang-run-languages
  '(
    LANGUAGES
    )
  "For each language, a mode, or an extension that stands for one.")

(defun shebang-run-find-mode ()
  "The mode of the language that this script names, if there is such a mode."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search nil))
      (looking-at "\\(?:\\(?:#!\\|//\\).*\n?\\)?\\(?:\\(?:[][ \t!-/:-@\\^-`{-~]*\\|dnl *\\)shebang-run:.*\n?\\)*")
      (when (re-search-forward
             "shebang-run\\(?::[ \t]*\\|[ \t]+\\)\\(?:--\\(?:stdin\\|drop-line\\)[ \t]+\\)*\\(?:[^ \t\n]*/\\)?\\([[:alnum:]][[:alnum:]_+.-]*\\)"
             (match-end 0) t)
        (let* ((name (match-string 1))
               (known (cdr (assoc name shebang-run-languages)))
               (mode (cond ((not known)
                            (assoc-default name interpreter-mode-alist
                                           (lambda (pattern name) (string-match-p (format "\\`%s\\'" pattern) name))))
                           ((string-prefix-p "." known)
                            (assoc-default (concat "script" known) auto-mode-alist #'string-match-p))
                           (t (intern known)))))
          (and (functionp mode) mode))))))

(defun shebang-run-set-mode ()
  "Switch to the mode of the language that this script names."
  (funcall (shebang-run-find-mode)))

(add-to-list 'magic-mode-alist '(shebang-run-find-mode . shebang-run-set-mode))
