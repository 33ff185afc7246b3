package shebangrun.archive;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.BreakIterator;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Uses the parts of the JDK that scripts and their libraries commonly use, so that the JVM lists those classes for an
 * archive. The script itself cannot be run to get that list, because it may have side effects.
 */
public final class CommonClasses {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Marked {
        String[] names() default {"a"};

        Class<?> type() default Object.class;

        TimeUnit unit() default TimeUnit.SECONDS;

        int size() default 1;

        boolean isSet() default false;
    }

    @Marked
    record Item(@Marked String name, int size, List<? extends Map<String, Long>> parts, boolean isSet) {}

    static final class Bean {
        Object value = "";
        int size;
        boolean isSet;

        void setValue(Object given) {
            value = given;
        }
    }

    private CommonClasses() {}

    public static void main(String[] words) throws Exception {
        PrintWriter out = new PrintWriter(new StringWriter());
        reflect(out);
        collect(out);
        format(out);
        try (var lines = Files.lines(Path.of(System.getProperty("java.home"), "release"))) {
            out.println(lines.count());
        }
        out.println(CommonClasses.class
                .getResource("CommonClasses.class")
                .openStream()
                .readAllBytes()
                .length);
        out.println(ServiceLoader.load(Runnable.class).findFirst());
        out.println(CompletableFuture.supplyAsync(UUID::randomUUID).get());
        Logger.getLogger("sample").fine("");
        new Throwable().printStackTrace(out);
    }

    private static void reflect(PrintWriter out) throws ReflectiveOperationException {
        Constructor<?> constructor = Item.class.getDeclaredConstructors()[0];
        Object item = constructor.newInstance("a", 1, List.of(), true);
        out.println(item + " " + item.hashCode() + item.equals(item) + Item.class.getAnnotation(Marked.class));
        out.println(Arrays.deepToString(constructor.getParameterAnnotations())
                + constructor.getParameters()[2]);
        for (var component : Item.class.getRecordComponents()) {
            Method accessor = component.getAccessor();
            out.println(accessor.invoke(item) + " " + accessor.getGenericReturnType());
        }
        Bean bean = Bean.class.getDeclaredConstructor().newInstance();
        for (Field field : Bean.class.getDeclaredFields()) {
            field.set(bean, field.get(bean));
        }
        Bean.class.getDeclaredMethod("setValue", Object.class).invoke(bean, "");
        out.println(String.class.getMethod("valueOf", Object.class).invoke(null, bean));
    }

    private static void collect(PrintWriter out) {
        List<String> words = new BufferedReader(new StringReader("a b\nc a"))
                .lines()
                .flatMap(Pattern.compile("[\\s,;]+")::splitAsStream)
                .filter(word -> word.matches("(?i)^(\\w+?|\\p{L}{2,}|(?!x).*)\\b\\d?$"))
                .sorted(Comparator.comparing(String::length).reversed())
                .distinct()
                .limit(9)
                .toList();
        out.println(new TreeMap<>(words.stream().collect(Collectors.groupingBy(word -> word, Collectors.counting()))));
        out.println(words.stream().map(String::strip).collect(Collectors.joining(", ")));
        out.println(words.stream().collect(Collectors.toMap(word -> word, String::length)));
        out.println(IntStream.range(0, 3).map(number -> number + 1).sum() + " " + EnumSet.allOf(TimeUnit.class));
    }

    private static void format(PrintWriter out) {
        out.printf("%5d %-8s %.2f%n", 1, new BigDecimal("1.5").pow(2), 0.5);
        out.println(new SimpleDateFormat("yyyy-MM-dd").format(new Date()));
        out.println(ZonedDateTime.now().plus(Duration.parse("PT1S")));
        BreakIterator.getLineInstance().setText("a b");
    }
}
