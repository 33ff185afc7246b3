package shebangrun.jshell.editor;

import shebangrun.exchange.Pairs;

/** Answers some kinds of question about one open script, and remembers what makes the next answer quick. */
interface Respondent {
    Pairs answer(Pairs question) throws Exception;

    void close();
}
