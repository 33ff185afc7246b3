package shebangrun.jshell.editor;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Question;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.whole.ReadScript;
import shebangrun.text.Source;

/** Answers some kinds of question about one open script, and remembers what makes the next answer quick. */
abstract class Respondent {
    private final Map<List<String>, Translator> translators = new HashMap<>();

    abstract Pairs answer(Pairs question, Source source) throws Exception;

    static IllegalArgumentException misdirected(Pairs question) {
        return new IllegalArgumentException("not a question for this thread: " + Question.in(question));
    }

    ReadScript read(Pairs question, Source source) throws Exception {
        return ReadScript.of(question, source, new Inputs(new Pairs()), Lookup.DIRECT, this::translatorWith);
    }

    Translator translatorWith(List<String> options) throws IOException {
        if (!translators.containsKey(options)) {
            translators.put(options, new Translator(options, manager -> manager));
        }
        return translators.get(options);
    }

    void close() {
        translators.values().forEach(Translator::close);
    }
}
