// What the recorder is given while its class data archive is made: a little of each kind of snippet.
import java.time.Duration;

record Item(String name, int size) {}
enum Kind { SMALL, LARGE }
interface Sized<T extends Comparable<T>> { T size(); }
class Counter { int count; @Override public String toString() { return "" + count++ + later(); } }
int later() { return 1; }

var items = new ArrayList<>(List.of(new Item("a", 1)));
Map<String, Long> counts = items.stream().collect(Collectors.groupingBy(Item::name, Collectors.counting()));
counts.forEach((name, count) -> System.out.printf("%s %d%n", name, count));
for (var word : args) {
    try (var lines = Files.lines(Path.of(word))) {
        System.out.println(switch (Kind.valueOf(word)) { case SMALL -> lines.count(); default -> 0; });
    } catch (IOException failure) {
        if (failure instanceof FileNotFoundException missing) throw missing;
    }
}
System.out.println(new Counter() + " " + Duration.ZERO)
items.size() + 1
/exit 0
