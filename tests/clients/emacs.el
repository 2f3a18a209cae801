;;; Searches the current folder as xref and consult do. -*- lexical-binding: t -*-

(package-initialize)
(require 'consult)
(require 'xref)

(let* ((xref-search-program 'ripgrep)
       (hit (car (xref-matches-in-files "a needle" (list (expand-file-name "src/a b.c")))))
       (place (xref-item-location hit)))
  (princ (format "xref: %s %d\n" (file-name-nondirectory (xref-location-group place))
                 (xref-location-line place))))

;; The command comes from consult, and so does the expression that reads its output.
(let ((command (car (funcall (consult--ripgrep-make-builder) "needle and"))))
  (dolist (line (apply #'process-lines command))
    (string-match consult--grep-match-regexp line)
    (princ (format "consult: %s:%s:%s\n" (match-string 1 line) (match-string 2 line)
                   (substring line (match-end 0))))))
