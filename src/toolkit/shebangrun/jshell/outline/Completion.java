package shebangrun.jshell.outline;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Naming;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Translation;

/** Lists the completions at a position in a translation, the nearest declarations first. */
public final class Completion {
    /** Each listed class has to be read, so a longer list is cut short. The editor asks again at the next keystroke. */
    private static final int MOST_CLASS_NAMES = 40;

    private final Analysis analysis;
    private final Trees trees;
    private final ClassIndex index;
    private final Pairs answer;
    /** The keys of what has been listed. A nearer declaration hides a farther declaration with the same key. */
    private final Set<String> keys = new HashSet<>();

    private Predicate<String> isWanted;
    private Scope scope;
    /** The class whose members are being listed, if the script has not imported it. Otherwise null. */
    private TypeElement toImport;

    public Completion(Analysis analysis, ClassIndex index, Pairs answer) {
        this.analysis = analysis;
        this.trees = analysis.trees();
        this.index = index;
        this.answer = answer;
    }

    /** The TypeScript has put a "$" at the position, so that javac sees a name there even right after a dot. */
    public void complete(int position) {
        TreePath path = analysis.innermostAt(position);
        if (path == null) {
            return;
        }
        String text = analysis.translation().text.toString();
        int start = position;
        while (Character.isJavaIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        String typed = text.substring(start, position);
        isWanted = name -> name.regionMatches(true, 0, typed, 0, typed.length());
        Tree tree = path.getLeaf();
        if (tree instanceof MemberSelectTree select) {
            listMembers(path, select.getExpression(), false);
        } else if (tree instanceof MemberReferenceTree reference) {
            listMembers(path, reference.getQualifierExpression(), true);
        } else if (tree instanceof IdentifierTree || tree.getKind() == Tree.Kind.ERRONEOUS) {
            listEnumConstants(path);
            listScope(path);
            answer.add(Answer.IS_OF_SCOPE, "");
            if (!typed.isEmpty()) {
                listClasses(isWanted);
                listPackage("");
            }
        }
    }

    /** The methods or constructors that the call at a position could mean. */
    public void listCallees(int position) {
        TreePath path = analysis.innermostAt(position);
        Tree tree = path == null ? null : path.getLeaf();
        if (tree instanceof NewClassTree creation) {
            listConstructors(path, trees.getElement(new TreePath(path, creation.getIdentifier())));
        } else if (tree instanceof MethodInvocationTree call) {
            if (call.getMethodSelect() instanceof MemberSelectTree select) {
                isWanted = select.getIdentifier()::contentEquals;
                listMembers(new TreePath(path, select), select.getExpression(), false);
            } else {
                isWanted = call.getMethodSelect().toString()::equals;
                listScope(path);
            }
        }
    }

    /** Lists the matching public top-level classes, each with the import or qualified name that it needs. */
    public void listClasses(Predicate<String> hasWantedName) {
        ImportedClasses imports = new ImportedClasses(analysis);
        Map<String, List<ClassIndex.Entry>> byName = new LinkedHashMap<>();
        index.entries.stream()
                .filter(entry -> hasWantedName.test(entry.name()))
                .sorted(Comparator.comparing((ClassIndex.Entry entry) -> !imports.mayBring(entry))
                        .thenComparing(entry -> entry.name().length())
                        .thenComparing(ClassIndex.Entry::qualifiedName))
                .forEach(entry -> byName.computeIfAbsent(entry.name(), absent -> new ArrayList<>())
                        .add(entry));
        byName.entrySet().stream()
                .limit(MOST_CLASS_NAMES)
                .forEach(named -> listNamesakes(named.getKey(), named.getValue(), imports));
    }

    private void listNamesakes(String name, List<ClassIndex.Entry> namesakes, ImportedClasses imports) {
        var usable = namesakes.stream()
                .distinct()
                .filter(entry -> publicClassOf(entry) != null)
                .toList();
        String meaning = imports.meaningOf(name, usable);
        for (ClassIndex.Entry entry : usable) {
            TypeElement type = publicClassOf(entry);
            if (!keys.contains("class " + name)) {
                add(type, type.asType(), imports.namingOf(entry, meaning));
            } else if (!keys.contains(entry.qualifiedName())) {
                add(type, type.asType(), Naming.TAKEN);
            }
        }
    }

    private TypeElement publicClassOf(ClassIndex.Entry entry) {
        TypeElement type = analysis.classNamed(entry.qualifiedName());
        return type != null && type.getModifiers().contains(Modifier.PUBLIC) ? type : null;
    }

    private void listScope(TreePath path) {
        scope = trees.getScope(path);
        TypeElement listed = null;
        for (Scope level = scope; level != null; level = level.getEnclosingScope()) {
            TypeElement owner = level.getEnclosingClass();
            if (listed != null && owner != listed) {
                boolean isScript = Translation.isOwn(listed.getSimpleName());
                listMembersOf(
                        listed.asType(),
                        member -> !isScript
                                || Translation.isOwn(
                                        member.getEnclosingElement().getSimpleName()));
            }
            listed = owner;
            for (Element element : level.getLocalElements()) {
                // Top-level classes come from the index, which reads far fewer class files than javac's scope would.
                if (isWanted.test(element.getSimpleName().toString())
                        && !(owner == null && element instanceof TypeElement type && isTopLevel(type))) {
                    offer(element, element.asType());
                }
            }
        }
    }

    private boolean isTopLevel(TypeElement type) {
        return !analysis.elements().getBinaryName(type).toString().contains("$");
    }

    private void listEnumConstants(TreePath label) {
        TreePath parent = label.getParentPath();
        // Newer JDKs put a label node between the expression and its CaseTree.
        TreePath branch = parent.getLeaf() instanceof CaseTree ? parent : parent.getParentPath();
        if (branch == null
                || !(branch.getLeaf() instanceof CaseTree tree)
                || !tree.getExpressions().contains(label.getLeaf())) {
            return;
        }
        Tree choice = branch.getParentPath().getLeaf();
        Tree selector = choice instanceof SwitchTree statement
                ? statement.getExpression()
                : ((SwitchExpressionTree) choice).getExpression();
        scope = trees.getScope(label);
        listMembersOf(
                trees.getTypeMirror(new TreePath(branch.getParentPath(), selector)),
                member -> member.getKind() == ElementKind.ENUM_CONSTANT);
    }

    private void listMembers(TreePath path, ExpressionTree qualifier, boolean isReference) {
        TreePath qualifierPath = new TreePath(path, qualifier);
        TypeMirror type = trees.getTypeMirror(qualifierPath);
        if (type == null || type.getKind() == TypeKind.PACKAGE || type.getKind() == TypeKind.ERROR) {
            listPackage(qualifier + ".");
            listMembersToImport(path, qualifier.toString());
            return;
        }
        scope = trees.getScope(path);
        boolean isType = trees.getElement(qualifierPath) instanceof TypeElement
                || qualifier.getKind() == Tree.Kind.ARRAY_TYPE
                || qualifier.getKind() == Tree.Kind.PRIMITIVE_TYPE;
        listMembersOf(
                type,
                member -> isReference
                        ? member.getKind() == ElementKind.METHOD
                        : isType == (member.getModifiers().contains(Modifier.STATIC) || member instanceof TypeElement));
        if (isType) {
            addWord(isReference ? "new" : "class", "KEYWORD", "");
        } else if (type.getKind() == TypeKind.ARRAY) {
            addWord("length", "FIELD", "int length");
        }
    }

    /** The static members of each class with this name, which the script has not imported. */
    private void listMembersToImport(TreePath path, String name) {
        scope = trees.getScope(path);
        for (ClassIndex.Entry entry : index.entries) {
            toImport = entry.name().equals(name) ? publicClassOf(entry) : null;
            if (toImport != null) {
                keys.clear();
                listMembersOf(toImport.asType(), member -> member.getModifiers().contains(Modifier.STATIC));
            }
        }
    }

    private void listMembersOf(TypeMirror type, Predicate<Element> fits) {
        switch (type == null ? TypeKind.NONE : type.getKind()) {
            case TYPEVAR -> listMembersOf(((TypeVariable) type).getUpperBound(), fits);
            case INTERSECTION -> ((IntersectionType) type).getBounds().forEach(bound -> listMembersOf(bound, fits));
            case ARRAY ->
                listMembersOf(
                        analysis.elements().getTypeElement("java.lang.Object").asType(), fits);
            case DECLARED, UNION -> {
                DeclaredType owner = (DeclaredType) type;
                List<Element> members =
                        new ArrayList<>(analysis.elements().getAllMembers((TypeElement) owner.asElement()));
                members.removeIf(member -> !isWanted.test(member.getSimpleName().toString()) || !fits.test(member));
                members.sort(Comparator.comparing(
                        member -> !member.getEnclosingElement().equals(owner.asElement())));
                for (Element member : members) {
                    if (trees.isAccessible(scope, member, owner)) {
                        offer(member, analysis.types().asMemberOf(owner, member));
                    }
                }
            }
            default -> {}
        }
    }

    private void listConstructors(TreePath path, Element type) {
        scope = trees.getScope(path);
        if (type instanceof TypeElement && type.asType().getKind() == TypeKind.DECLARED) {
            for (ExecutableElement constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
                if (trees.isAccessible(scope, constructor, (DeclaredType) type.asType())) {
                    add(constructor, constructor.asType(), null);
                }
            }
        }
    }

    /** The prefix ends with a dot, unless it is empty. */
    private void listPackage(String prefix) {
        for (ClassIndex.Entry entry : index.entries) {
            String name = entry.packageName();
            if (name.startsWith(prefix)) {
                int dot = name.indexOf('.', prefix.length());
                addWord(name.substring(prefix.length(), dot < 0 ? name.length() : dot), "PACKAGE", "");
            } else if (name.length() == prefix.length() - 1 && prefix.startsWith(name) && isWanted.test(entry.name())) {
                TypeElement type = publicClassOf(entry);
                if (type != null) {
                    offer(type, type.asType());
                }
            }
        }
    }

    private void offer(Element element, TypeMirror type) {
        String name = element.getSimpleName().toString();
        boolean isNamed = !name.isEmpty() && !name.startsWith("<") && !name.endsWith("$") && !Translation.isOwn(name);
        boolean isOfWrapper = (name.equals("this") || name.equals("super"))
                && Translation.isOwn(element.getEnclosingElement().getSimpleName());
        String key = element instanceof ExecutableElement
                ? name + analysis.types().erasure(type).toString().replaceFirst("\\).*", "")
                : (element instanceof TypeElement ? "class " : "") + name;
        if (isNamed && !isOfWrapper && keys.add(key)) {
            keys.add(element instanceof TypeElement ? element.toString() : key);
            add(element, type, null);
        }
    }

    /** {@code naming} is null unless the element is a class to which its simple name does not yet refer. */
    private void add(Element element, TypeMirror type, Naming naming) {
        answer.add(Answer.NAME, element.getSimpleName());
        answer.add(Answer.KIND, element.getKind());
        answer.add(Answer.SIGNATURE, Signatures.of(element, type));
        if (toImport != null || naming != null) {
            answer.add(Answer.CLASS, toImport == null ? element : toImport);
            answer.add(Answer.NAMING, toImport == null ? naming : Naming.FREE);
        }
    }

    private void addWord(String name, String kind, String signature) {
        if (isWanted.test(name) && keys.add(kind + name)) {
            answer.add(Answer.NAME, name);
            answer.add(Answer.KIND, kind);
            answer.add(Answer.SIGNATURE, signature);
        }
    }
}
