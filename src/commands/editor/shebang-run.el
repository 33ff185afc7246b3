;;; From `shebang-run editor emacs': sets a script's mode, and starts its language server.  -*- lexical-binding: t -*-

(defconst shebang-run-languages
  '(
    LANGUAGES
    )
  "For each language, a mode, or an extension that stands for one.")

(defun shebang-run-find-language ()
  "The first word after shebang-run's own options, or nil if that word is another option."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search nil))
      (looking-at "\\(?:\\(?:#!\\|//\\).*\n?\\)?\\(?:\\(?:[][ \t!-/:-@\\^-`{-~]*\\|dnl *\\)shebang-run:.*\n?\\)*")
      (let ((head (replace-regexp-in-string "--\\(?:stdin\\|drop-line\\)\\>" "" (match-string 0))))
        (and (string-match "shebang-run\\(?::[ \t]*\\|[ \t]+\\)\\(?:-\\|\\(?:[^ \t\n]*/\\)?\\([[:alnum:]][[:alnum:]_+.-]*\\)\\)" head)
             (match-string 1 head))))))

(defun shebang-run-find-mode ()
  "The mode of the language that this script names, if there is such a mode."
  (let* ((name (shebang-run-find-language))
         (known (cdr (assoc name shebang-run-languages)))
         (usual (cond ((not name) nil)
                      ((not known)
                       (assoc-default name interpreter-mode-alist
                                      (lambda (pattern name) (string-match-p (format "\\`%s\\'" pattern) name))))
                      ((string-prefix-p "." known)
                       (assoc-default (concat "script" known) auto-mode-alist #'string-match-p))
                      (t (intern known))))
         ;; `major-mode-remap-alist' is new in Emacs 29, and `major-mode-remap' in 30.
         (mode (if (fboundp 'major-mode-remap)
                   (major-mode-remap usual)
                 (or (alist-get usual (bound-and-true-p major-mode-remap-alist)) usual))))
    (and (functionp mode) mode)))

(defun shebang-run-set-mode ()
  "Switch to the mode of the language that this script names."
  (funcall (shebang-run-find-mode)))

(add-to-list 'magic-mode-alist '(shebang-run-find-mode . shebang-run-set-mode))

(defvar shebang-run-starts-eglot t
  "Whether a script gets shebang-run's language server, if Eglot is installed.")

(defun shebang-run-script-p ()
  "Whether this buffer has a file whose line 1 or header is for shebang-run, or a jshell file."
  (and buffer-file-name
       (or (string-suffix-p ".jsh" buffer-file-name)
           (save-excursion
             (save-restriction
               (widen)
               (goto-char (point-min))
               (looking-at-p "\\(?:#!\\|//\\).*shebang-run\\|\\(?:\\(?:#!\\|//\\).*\n\\)?\\(?:[][ \t!-/:-@\\^-`{-~]*\\|dnl *\\)shebang-run:"))))))

(defun shebang-run-find-project (directory)
  "For Eglot only, put a script in a project of its own, so that the server of its neighbours ignores it."
  (and (bound-and-true-p eglot-lsp-context) shebang-run-starts-eglot (shebang-run-script-p)
       (cons 'shebang-run (expand-file-name directory))))

(with-eval-after-load 'project
  (eval '(cl-defmethod project-root ((project (head shebang-run))) (cdr project)) t)
  (add-hook 'project-find-functions #'shebang-run-find-project -90))

(defun shebang-run-start-eglot ()
  "Have Eglot start shebang-run's language server for a script."
  (when (and shebang-run-starts-eglot (shebang-run-script-p) (require 'eglot nil t))
    (setq-local eglot-server-programs
                `((,major-mode ,(if (executable-find "shebang-run") "shebang-run" "LAUNCHER") "--lsp")))
    (eglot-ensure)))

(add-hook 'after-change-major-mode-hook #'shebang-run-start-eglot)

(defvar-local shebang-run-named nil
  "What `shebang-run-find-language' gave when the mode was set: a name, t for a script with none, or nil.")

(defun shebang-run-find-named ()
  "The value that `shebang-run-named' would get now."
  (and (shebang-run-script-p) (or (save-restriction (widen) (shebang-run-find-language)) t)))

(defun shebang-run-note-named ()
  "Remember what the script named when its mode was set, so that a mode that is chosen by hand stays."
  (setq shebang-run-named (shebang-run-find-named)))

(defun shebang-run-repeat-save ()
  "Tell the server of the save that came before it knew this buffer, so that it fetches the libraries."
  (remove-hook 'eglot-managed-mode-hook #'shebang-run-repeat-save t)
  (let ((buffer (current-buffer)))
    (run-at-time 0 nil (lambda ()
                         (when (buffer-live-p buffer)
                           (with-current-buffer buffer
                             (when (and (eglot-managed-p) (not (buffer-modified-p))
                                        (fboundp 'eglot--signal-textDocument/didSave))
                               (eglot--signal-textDocument/didSave))))))))

(defun shebang-run-follow-save ()
  "Set the mode and start the server, if the file has become a script or now names another language."
  (let ((named (shebang-run-find-named)))
    (when (and named (not (equal named shebang-run-named)))
      (funcall (or (save-restriction (widen) (shebang-run-find-mode)) major-mode))
      (if (and (fboundp 'eglot-managed-p) (eglot-managed-p))
          (shebang-run-repeat-save)
        (add-hook 'eglot-managed-mode-hook #'shebang-run-repeat-save nil t)))))

(add-hook 'after-change-major-mode-hook #'shebang-run-note-named)
(add-hook 'after-save-hook #'shebang-run-follow-save)
