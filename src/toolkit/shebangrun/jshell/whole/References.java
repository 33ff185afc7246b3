package shebangrun.jshell.whole;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Imports;
import shebangrun.jshell.translate.MappedText;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translation;

/** The dependencies between snippets, judged by what javac has resolved their simple names to. */
final class References {
    /**
     * A simple name that could mean something outside its snippet.
     *
     * @param position its offset in the text of {@code user}, the snippet that has the name
     * @param providers the declarations that it may mean, and the imports below the user that change its meaning
     */
    record Use(Snippet user, int position, String name, boolean isResolved, List<Snippet> providers) {}

    final Imports imports;
    /** javac's element for each declaration of the script. */
    final Map<Snippet, Element> elements = new LinkedHashMap<>();

    private final Analysis analysis;
    private final MappedText text;
    private final Map<Element, Snippet> declarations = new HashMap<>();
    private final Map<String, List<Snippet>> byName = new HashMap<>();
    private final Map<Snippet, List<Use>> uses = new HashMap<>();
    private final Map<Snippet, List<Snippet>> users = new HashMap<>();
    private final Map<String, Boolean> changesMeaning = new HashMap<>();
    private final Set<Snippet> mayWait;

    References(Analysis analysis) {
        this.analysis = analysis;
        this.text = analysis.translation().text;
        this.imports = new Imports(analysis);
        TreePath unit = new TreePath(analysis.unit());
        for (Tree tree : analysis.unit().getTypeDecls()) {
            if (tree instanceof ClassTree wrapper) {
                wrapper.getMembers()
                        .forEach(member -> noteDeclaration(new TreePath(new TreePath(unit, wrapper), member)));
            }
        }
        analysis.forEachTree(path -> {
            if (path.getLeaf() instanceof IdentifierTree identifier) {
                noteUse(path, identifier.getName().toString());
            }
        });
        List<Snippet> withForwardUse = new ArrayList<>();
        users.forEach((provider, all) ->
                all.stream().filter(user -> user.number < provider.number).forEach(withForwardUse::add));
        mayWait = withUsers(withForwardUse);
    }

    List<Use> usesIn(Snippet snippet) {
        return uses.getOrDefault(snippet, List.of());
    }

    /** In the order of the script. */
    List<Snippet> declarationsOf(String name) {
        return byName.getOrDefault(name, List.of());
    }

    /** A parameter of an unknown type takes any argument, so a call of another overload may seem ambiguous. */
    boolean hasUnknownParameter(Snippet declaration) {
        return elements.get(declaration) instanceof ExecutableElement method
                && method.getParameters().stream()
                        .anyMatch(parameter -> parameter.asType().getKind() == TypeKind.ERROR);
    }

    /** These snippets, and all that they need, directly or not. */
    Set<Snippet> withProviders(Collection<Snippet> snippets) {
        return closure(
                snippets,
                user -> usesIn(user).stream()
                        .flatMap(use -> use.providers().stream())
                        .toList());
    }

    /** These snippets, and all that need them, directly or not. */
    Set<Snippet> withUsers(Collection<Snippet> snippets) {
        return closure(snippets, provider -> users.getOrDefault(provider, List.of()));
    }

    /** Whether a snippet needs something that is declared below it, so that JShell would compile the snippet again. */
    boolean waits(Snippet snippet) {
        return mayWait.contains(snippet)
                && withProviders(List.of(snippet)).stream().anyMatch(needed -> needed.number > snippet.number);
    }

    private static Set<Snippet> closure(Collection<Snippet> start, Function<Snippet, List<Snippet>> next) {
        Set<Snippet> reached = new HashSet<>(start);
        for (Deque<Snippet> pending = new ArrayDeque<>(start); !pending.isEmpty(); ) {
            for (Snippet snippet : next.apply(pending.pop())) {
                if (reached.add(snippet)) {
                    pending.push(snippet);
                }
            }
        }
        return reached;
    }

    private void noteDeclaration(TreePath member) {
        Snippet snippet = text.ownerAt(analysis.startOf(member.getLeaf()));
        Element element = analysis.trees().getElement(member);
        if (snippet != null && element != null && element.getSimpleName().contentEquals(snippet.name())) {
            elements.put(snippet, element);
            declarations.put(element, snippet);
            byName.computeIfAbsent(snippet.name(), absent -> new ArrayList<>()).add(snippet);
        }
    }

    private void noteUse(TreePath path, String name) {
        int start = analysis.startOf(path.getLeaf());
        Snippet user = text.ownerAt(start);
        if (user == null || user.is(Shape.Kind.IMPORT) || text.originOf(start) < 0) {
            return;
        }
        Element element = analysis.trees().getElement(path);
        boolean isResolved = element != null
                && !(element instanceof TypeElement && element.asType().getKind() == TypeKind.ERROR);
        List<Snippet> providers = new ArrayList<>();
        if (declarations.containsKey(element)) {
            providers.add(declarations.get(element));
            declarationsOf(name).stream().filter(this::hasUnknownParameter).forEach(providers::add);
        } else if (isResolved && !mayBeImported(element)) {
            return;
        } else {
            providers.addAll(isResolved ? List.of() : declarationsOf(name));
            for (Snippet imported : imports.all) {
                if (imported.number > user.number && changesMeaning(imported, name)) {
                    providers.add(imported);
                }
            }
        }
        uses.computeIfAbsent(user, absent -> new ArrayList<>())
                .add(new Use(user, text.originOf(start), name, isResolved, providers));
        providers.forEach(provider ->
                users.computeIfAbsent(provider, absent -> new ArrayList<>()).add(user));
    }

    private static boolean mayBeImported(Element element) {
        for (Element outer = element; outer != null; outer = outer.getEnclosingElement()) {
            if (Translation.isOwn(outer.getSimpleName())) {
                return false;
            }
        }
        return element instanceof TypeElement || element.getModifiers().contains(Modifier.STATIC);
    }

    private boolean changesMeaning(Snippet imported, String name) {
        return changesMeaning.computeIfAbsent(imported.number + " " + name, absent -> {
            Set<Element> brought = new HashSet<>(imports.broughtBy(imported, name));
            return !brought.isEmpty() && !brought.equals(imports.meaningsAbove(imported.number, name));
        });
    }
}
