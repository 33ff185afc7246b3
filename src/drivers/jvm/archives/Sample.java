import java.util.List;

/** What the compiler is given while its class data archive is made. */
public class Sample {
    record Item(String name, int size) {}

    static final List<Item> ITEMS = List.of(new Item("a", 1));

    public static void main(String[] words) {
        ITEMS.stream().filter(item -> item.size() > 0).map(Item::name).forEach(name -> System.out.println(name + 1));
    }
}
