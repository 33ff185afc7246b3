package shebangrun.jshell.translate;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Shape.Kind;
import shebangrun.jshell.translate.Shape.Range;

/** The result of parsing a snippet in one form: as an import, a statement, a member or an expression. */
final class Parse {
    enum Form {
        IMPORT("", "\n;"),
        STATEMENT("class $ { void m() {", "\n;}}"),
        MEMBER("class $ {", "\n;}"),
        EXPRESSION("class $ { Object m() { return ", "\n;}}");

        final String head;
        final String tail;

        Form(String head, String tail) {
            this.head = head;
            this.tail = tail;
        }
    }

    private static final Set<String> METHODS_OF_OBJECT =
            Set.of("equals", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    private static final Pattern SPACED_DOT = Pattern.compile("\\s\\.|\\.\\s");

    private final Chunk chunk;
    private final String code;
    final Form form;
    private final CompilationUnitTree unit;
    private final SourcePositions positions;
    private final List<Diagnostic<?>> errors;
    private final List<Tree> trees = new ArrayList<>();
    private final Tree first;

    Parse(
            Chunk chunk,
            String code,
            Form form,
            CompilationUnitTree unit,
            SourcePositions positions,
            List<Diagnostic<?>> errors) {
        this.chunk = chunk;
        this.code = code;
        this.form = form;
        this.unit = unit;
        this.positions = positions;
        this.errors = errors;
        if (form == Form.IMPORT) {
            trees.addAll(unit.getImports());
        } else {
            List<? extends Tree> members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
            trees.addAll(
                    form == Form.MEMBER
                            ? members
                            : ((MethodTree) members.get(0)).getBody().getStatements());
        }
        trees.removeIf(tree -> tree.getKind() == Tree.Kind.EMPTY_STATEMENT);
        first = trees.isEmpty() ? null : trees.get(0);
    }

    boolean isValid() {
        return errors.isEmpty() && (form != Form.MEMBER || isDeclaration()) && !yieldsValue();
    }

    boolean isMethod() {
        return first instanceof MethodTree && isDeclaration();
    }

    boolean isDeclaration() {
        // The parser skips what cannot start a member, and may then find one inside a statement.
        if (first == null
                || startOf(first) < 0
                || !Lexical.blanked(code.substring(0, startOf(first))).isBlank()) {
            return false;
        }
        if (first instanceof MethodTree method) {
            return method.getReturnType() != null && isName(method.getName());
        }
        if (first instanceof VariableTree variable) {
            return errors.isEmpty() || isName(variable.getName());
        }
        return first instanceof ClassTree type
                && isName(type.getSimpleName())
                && (form == Form.MEMBER || errors.isEmpty());
    }

    List<Shape> shapes() {
        if (form == Form.IMPORT) {
            // Before JDK 23 the tree API has no way to recognise a module import, so the tree's text is read.
            String words = first == null ? "" : first.toString().replaceAll("^import\\s+|[\\s;]+$", "");
            boolean isByName = !words.endsWith("*") && !words.startsWith("module ");
            return List.of(
                    shape(Kind.IMPORT, isByName ? words.substring(words.lastIndexOf('.') + 1) : "", words, null));
        }
        if (!isDeclaration()) {
            return List.of(shape(form == Form.EXPRESSION ? Kind.EXPRESSION : Kind.STATEMENT, "", "", null));
        }
        if (first instanceof ClassTree type) {
            return List.of(shape(Kind.CLASS, type.getSimpleName().toString(), "", null));
        }
        if (first instanceof MethodTree method) {
            String parameters = method.getParameters().stream()
                    .map(VariableTree::getType)
                    .toList()
                    .toString();
            return List.of(shape(Kind.METHOD, method.getName().toString(), parameters, null));
        }
        return variables();
    }

    private List<Shape> variables() {
        List<Shape> shapes = new ArrayList<>();
        String blanked = Lexical.blanked(code);
        int offset = Math.max(0, endOf(((VariableTree) first).getModifiers()));
        for (Tree tree : trees) {
            if (!isDeclaredWithFirst(tree)) {
                break;
            }
            VariableTree variable = (VariableTree) tree;
            Tree type = variable.getType();
            String brackets = "";
            for (; type instanceof ArrayTypeTree array; type = array.getType()) {
                brackets += "[]";
            }
            Range written = rangeOf(type);
            String name = variable.getName().toString();
            int at = Lexical.indexOfName(blanked, name, Math.max(offset, written == null ? offset + 1 : written.end()));
            Range value = rangeOf(variable.getInitializer());
            if (!errors.isEmpty() && variable.getInitializer() != null && at >= 0) {
                // The tree of a broken value may end early, and an editor needs the names in the rest.
                value = new Range(Math.max(at, blanked.indexOf('=', at) + 1), code.length());
            }
            Range nameRange = at < 0 || value != null && at >= value.start() ? null : new Range(at, at + name.length());
            shapes.add(shape(Kind.VARIABLE, name, "", new Shape.Variable(written, brackets, nameRange, value)));
            offset = value == null ? Math.max(offset, at + name.length()) : value.end();
        }
        return shapes;
    }

    private boolean isDeclaredWithFirst(Tree tree) {
        return tree instanceof VariableTree variable
                && first instanceof VariableTree leader
                && variable.getModifiers() == leader.getModifiers();
    }

    private Shape shape(Kind kind, String name, String signature, Shape.Variable variable) {
        List<Range> bodies = kind == Kind.CLASS || kind == Kind.METHOD ? bodies() : List.of();
        return new Shape(
                kind,
                name,
                signature,
                code,
                variable,
                bodies,
                ending(),
                firstError(),
                errors.isEmpty() ? oddity() : null);
    }

    private Shape.Ending ending() {
        if (first == null || !errors.isEmpty() || oddity() != null) {
            return Shape.Ending.OTHER;
        }
        int length = Lexical.lengthWithoutComments(code);
        if (endOf(trees.get(trees.size() - 1)) != length) {
            return Shape.Ending.OTHER;
        }
        boolean isOptional = form == Form.IMPORT
                || form == Form.EXPRESSION
                || first instanceof VariableTree
                || first.getKind() == Tree.Kind.EXPRESSION_STATEMENT;
        return isOptional ? Shape.Ending.OPTIONAL_SEMICOLON : Shape.Ending.OWN;
    }

    private String oddity() {
        if (form == Form.IMPORT && SPACED_DOT.matcher(Lexical.blanked(code)).find()) {
            return "has a space inside an imported name";
        }
        if (!trees.stream().skip(1).allMatch(this::isDeclaredWithFirst)) {
            return "has statements that JShell does not tell apart";
        }
        if (first instanceof MethodTree method && method.getBody() == null) {
            return "declares a method without a body";
        }
        if (first instanceof MethodTree method
                && METHODS_OF_OBJECT.contains(method.getName().toString())) {
            return "declares " + method.getName() + ", which every object has";
        }
        return first instanceof VariableTree variable && variable.getName().isEmpty()
                ? "declares a variable without a name"
                : null;
    }

    /**
     * Only the first error is reported, because the parser's later errors are unreliable. "Not a statement" is no error
     * in a snippet, so that error is reported only if there is no other.
     */
    private Problem firstError() {
        int shift = form.head.length();
        return errors.stream()
                .filter(error -> !error.getCode().endsWith("not.stmt"))
                .findFirst()
                .or(() -> errors.stream().findFirst())
                .map(error -> Problem.of(
                        chunk,
                        error.getStartPosition() - shift,
                        error.getPosition() - shift,
                        error.getEndPosition() - shift,
                        error.getCode(),
                        error.getMessage(Locale.ROOT)))
                .orElse(null);
    }

    /** A switch that yields parses as a statement too, but is an expression. */
    private boolean yieldsValue() {
        boolean[] found = {false};
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitSwitchExpression(SwitchExpressionTree inner, Void nothing) {
                return null;
            }

            @Override
            public Void visitYield(YieldTree statement, Void nothing) {
                found[0] = true;
                return null;
            }
        }.scan(first != null && first.getKind() == Tree.Kind.SWITCH ? first : null, null);
        return found[0];
    }

    private List<Range> bodies() {
        List<Range> bodies = new ArrayList<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitMethod(MethodTree method, Void nothing) {
                return note(method.getBody());
            }

            @Override
            public Void visitVariable(VariableTree variable, Void nothing) {
                return note(variable.getInitializer());
            }

            /** Skips the initial value of an enum constant, which the parser generates and the text does not have. */
            private Void note(Tree body) {
                Range range = rangeOf(body);
                if (range != null && (body.getKind() == Tree.Kind.BLOCK || Shape.isValue(code, range.start()))) {
                    bodies.add(range);
                }
                return null;
            }
        }.scan(first, null);
        return bodies;
    }

    private static boolean isName(CharSequence name) {
        return !name.isEmpty() && Character.isJavaIdentifierStart(name.charAt(0));
    }

    /** Null for a tree that is not in the text. */
    private Range rangeOf(Tree tree) {
        boolean isWritten =
                tree != null && startOf(tree) >= 0 && startOf(tree) < endOf(tree) && endOf(tree) <= code.length();
        return isWritten ? new Range(startOf(tree), endOf(tree)) : null;
    }

    private int startOf(Tree tree) {
        return Math.min(code.length(), (int) positions.getStartPosition(unit, tree) - form.head.length());
    }

    private int endOf(Tree tree) {
        return (int) positions.getEndPosition(unit, tree) - form.head.length();
    }
}
