package shebangrun.exchange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A request from the planner, or a report to it: keys and values, each ended by NUL. */
public final class Pairs {
    private final List<String> fields = new ArrayList<>();

    public static Pairs read(Path file) throws IOException {
        Pairs pairs = new Pairs();
        pairs.fields.addAll(List.of(Files.readString(file).split("\0", -1)));
        pairs.fields.remove(pairs.fields.size() - 1);
        return pairs;
    }

    public void write(Path file) throws IOException {
        Files.writeString(file, encoded());
    }

    public String encoded() {
        return fields.isEmpty() ? "" : String.join("\0", fields) + "\0";
    }

    public void add(String key, Object value) {
        fields.add(key);
        fields.add(value.toString().replace('\0', ' '));
    }

    /** Reports an option that javac does not take. */
    public void refuse(IllegalArgumentException badOption) {
        add(
                "bad-option",
                "javac says: " + String.valueOf(badOption.getMessage()).replaceFirst("^error: ", ""));
    }

    public List<String> all(String key) {
        List<String> values = new ArrayList<>();
        for (int index = 0; index < fields.size(); index += 2) {
            if (fields.get(index).equals(key)) {
                values.add(fields.get(index + 1));
            }
        }
        return values;
    }

    public String one(String key) {
        return all(key).get(0);
    }
}
