" From `shebang-run editor vim`: sets a script's file type from line 1 or its header.
" A language has a file type, or an extension that Vim knows.
let s:languages = {
      \ LANGUAGES
      \ }

function! s:Detect() abort
  let head = matchstr(join(getline(1, 10), "\n"), '\v^%(%(#!|//)[^\n]*\n?)?%(%([[:punct:] \t]*|dnl\s*)shebang-run:[^\n]*\n?)*')
  let name = matchstr(head, '\v\Cshebang-run%(:\s*|\s+)%(--%(stdin|drop-line)\s+)*%(\S*/)?\zs\w[[:alnum:]_+.-]*')
  if name ==# ''
    return
  endif
  let type = get(s:languages, name, substitute(name, '[^a-z].*', '', ''))
  if type[0] ==# '.'
    silent! execute 'doautocmd <nomodeline> filetypedetect BufRead script' . type
  elseif has_key(s:languages, name) || index(['', 'conf'], &l:filetype) >= 0
    let &l:filetype = type
  endif
endfunction

augroup shebang_run
  autocmd!
  autocmd BufRead * nested call s:Detect()
augroup END
