" From `shebang-run editor`: sets a script's file type from line 1 or its header.
" A language has a file type, or an extension that Vim knows.
let s:languages = {
      \ LANGUAGES
      \ }

function! s:Detect(is_saving) abort
  let head = matchstr(join(getline(1, 10), "\n"), '\v^%(%(#!|//)[^\n]*\n?)?%(%([[:punct:] \t]*|dnl\s*)shebang-run:[^\n]*\n?)*')
  " The language is the first word after shebang-run's own options, unless that word is another option.
  let head = substitute(head, '\v\C--%(stdin|drop-line)>', '', 'g')
  let word = matchstr(head, '\v\Cshebang-run%(:\s*|\s+)\zs%(-|%([^ \t\n]*/)?\w[[:alnum:]_+.-]*)')
  let name = fnamemodify(word, ':t')
  " A save keeps a file type that was set by hand, unless the script names another language now.
  if name ==# '' || word[0] ==# '-' || a:is_saving && name ==# get(b:, 'shebang_run_language', '')
    return
  endif
  let b:shebang_run_language = name
  let type = get(s:languages, name, substitute(name, '[^a-z].*', '', ''))
  if type[0] ==# '.'
    silent! execute 'doautocmd <nomodeline> filetypedetect BufRead script' . type
  elseif has_key(s:languages, name) || index(['', 'conf'], &l:filetype) >= 0
    let &l:filetype = type
  endif
endfunction

augroup shebang_run
  autocmd!
  autocmd BufRead * nested call s:Detect(0)
  autocmd BufWritePre * nested call s:Detect(1)
augroup END
