package shebangrun.exchange;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shebangrun.exchange.Protocol.Key;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Word;

/** A message to or from the TypeScript: keys of the {@link Protocol} and their values, each ended by NUL. */
public final class Pairs {
    /** The key of the last pair of a question or an answer. Its value is the question's number. */
    private static final String END = "";

    private final List<String> fields = new ArrayList<>();

    public static Pairs read(Path file) throws IOException {
        Pairs pairs = new Pairs();
        pairs.fields.addAll(List.of(Files.readString(file).split("\0", -1)));
        pairs.fields.remove(pairs.fields.size() - 1);
        return pairs;
    }

    /** Reads the next question of an editor. Throws EOFException if the stream ends first. */
    public static Pairs readQuestion(InputStream in) throws IOException {
        Pairs question = new Pairs();
        String key;
        do {
            key = readField(in);
            question.fields.add(key);
            question.fields.add(readField(in));
        } while (!key.equals(END));
        return question;
    }

    private static String readField(InputStream in) throws IOException {
        ByteArrayOutputStream field = new ByteArrayOutputStream();
        for (int next; (next = in.read()) != 0; field.write(next)) {
            if (next < 0) {
                throw new EOFException();
            }
        }
        return field.toString(StandardCharsets.UTF_8);
    }

    public void endAsAnswerTo(Pairs question) {
        fields.add(END);
        fields.add(question.valuesOf(END).get(0));
    }

    public void write(Path file) throws IOException {
        Files.writeString(file, encoded());
    }

    public String encoded() {
        return fields.isEmpty() ? "" : String.join("\0", fields) + "\0";
    }

    public void add(Key key, Object value) {
        fields.add(key.spelling());
        fields.add(
                value instanceof Word word ? word.spelling() : value.toString().replace('\0', ' '));
    }

    /** Reports an option that javac does not take. */
    public void refuse(IllegalArgumentException badOption) {
        add(
                Report.BAD_OPTION,
                "javac says: " + String.valueOf(badOption.getMessage()).replaceFirst("^error: ", ""));
    }

    public List<String> all(Key key) {
        return valuesOf(key.spelling());
    }

    public String one(Key key) {
        return all(key).get(0);
    }

    public boolean has(Key key, Word value) {
        return all(key).contains(value.spelling());
    }

    private List<String> valuesOf(String key) {
        List<String> values = new ArrayList<>();
        for (int index = 0; index < fields.size(); index += 2) {
            if (fields.get(index).equals(key)) {
                values.add(fields.get(index + 1));
            }
        }
        return values;
    }
}
