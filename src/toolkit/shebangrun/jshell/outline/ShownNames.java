package shebangrun.jshell.outline;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Translation;

/**
 * Finds the declarations whose names a running script may use as data. A record prints its own name and those of its
 * components, an enum prints its constants' names, and a library may look at every member of what it is given.
 */
final class ShownNames {
    private enum Use {
        AS_TEXT,
        BY_REFLECTION
    }

    private final Analysis analysis;
    private final List<TypeElement> classes;
    private final Set<Element> shown = new HashSet<>();
    private final Set<List<Object>> visited = new HashSet<>();

    private ShownNames(Analysis analysis, List<TypeElement> classes) {
        this.analysis = analysis;
        this.classes = classes;
    }

    static Set<Element> of(Analysis analysis, List<TypeElement> classes) {
        ShownNames names = new ShownNames(analysis, classes);
        analysis.forEachTree(names::inspect);
        return names.shown;
    }

    private void inspect(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof BinaryTree sum && tree.getKind() == Tree.Kind.PLUS) {
            expose(typeOf(path, sum.getLeftOperand()), Use.AS_TEXT);
            expose(typeOf(path, sum.getRightOperand()), Use.AS_TEXT);
        } else if (tree instanceof CompoundAssignmentTree sum) {
            expose(typeOf(path, sum.getExpression()), Use.AS_TEXT);
        } else if (tree instanceof MethodInvocationTree call) {
            inspectCall(path, typesOf(path, call.getArguments()));
        } else if (tree instanceof NewClassTree call) {
            inspectCall(path, typesOf(path, call.getArguments()));
        } else if (tree instanceof MemberSelectTree select) {
            inspectMember(path, typeOf(path, select.getExpression()));
        } else if (tree instanceof IdentifierTree) {
            inspectSimpleName(path);
        } else if (tree instanceof MemberReferenceTree reference) {
            // The functional interface's type arguments say what the method is given.
            TypeMirror function = analysis.trees().getTypeMirror(path);
            inspectMember(path, typeOf(path, reference.getQualifierExpression()));
            inspectMember(path, function);
            inspectCall(path, Collections.singletonList(function));
        }
    }

    /** A simple name may be a member of any class around it. */
    private void inspectSimpleName(TreePath path) {
        for (TreePath outer = path; outer != null; outer = outer.getParentPath()) {
            if (outer.getLeaf() instanceof ClassTree
                    && analysis.trees().getElement(outer) instanceof TypeElement type
                    && !Translation.isOwn(type.getSimpleName())) {
                inspectMember(path, type.asType());
            }
        }
    }

    private void inspectMember(TreePath use, TypeMirror owner) {
        Element member = analysis.trees().getElement(use);
        Element declarer = member == null ? null : member.getEnclosingElement();
        if (declarer == null) {
            return;
        }
        String name = member.getSimpleName().toString();
        boolean isEnum = member instanceof ExecutableElement
                && (declarer.getKind() == ElementKind.ENUM
                        || declarer.toString().equals("java.lang.Enum"));
        if (name.equals("class") || name.equals("getClass")) {
            expose(owner, Use.BY_REFLECTION);
        } else if (name.equals("toString") || isEnum && (name.equals("name") || name.equals("valueOf"))) {
            expose(owner, Use.AS_TEXT);
        }
    }

    /**
     * An argument whose parameter is a type variable keeps its type, so its later uses can be followed. An argument
     * that is passed as an Object loses its type, so it is assumed to be printed.
     */
    private void inspectCall(TreePath path, List<TypeMirror> arguments) {
        if (!(analysis.trees().getElement(path) instanceof ExecutableElement method)
                || method.getParameters().isEmpty()) {
            return;
        }
        String module = String.valueOf(analysis.elements().getModuleOf(method));
        boolean isOfScript = classes.contains(method.getEnclosingElement());
        boolean isOfLibrary = !isOfScript && !module.equals("java.base");
        boolean onlyCompares = Set.of("equals", "get", "getOrDefault", "contains", "containsKey", "remove", "indexOf")
                .contains(method.getSimpleName().toString());
        List<? extends TypeMirror> parameters = ((ExecutableType) method.asType()).getParameterTypes();
        for (int index = 0; index < arguments.size(); index++) {
            String parameter =
                    parameters.get(Math.min(index, parameters.size() - 1)).toString();
            if (isOfLibrary) {
                expose(arguments.get(index), Use.BY_REFLECTION);
            } else if (!isOfScript && !onlyCompares && parameter.matches("java\\.lang\\.(Object|Throwable).*")) {
                expose(arguments.get(index), Use.AS_TEXT);
            }
        }
    }

    private void expose(TypeMirror type, Use use) {
        if (type == null || !visited.add(List.of(type, use))) {
            return;
        }
        if (type instanceof ArrayType array) {
            expose(array.getComponentType(), use);
        } else if (type instanceof WildcardType wildcard) {
            expose(wildcard.getExtendsBound(), use);
            expose(wildcard.getSuperBound(), use);
        } else if (type instanceof TypeVariable variable) {
            expose(variable.getUpperBound(), use);
        } else if (type.getKind() == TypeKind.DECLARED) {
            ((DeclaredType) type).getTypeArguments().forEach(argument -> expose(argument, use));
            TypeMirror erased = analysis.types().erasure(type);
            for (TypeElement candidate : classes) {
                if (analysis.types().isSubtype(analysis.types().erasure(candidate.asType()), erased)) {
                    exposeClass(candidate, use);
                }
            }
        }
    }

    private void exposeClass(TypeElement type, Use use) {
        boolean hasOwnText = ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .anyMatch(method -> method.toString().equals("toString()")
                        && analysis.trees().getTree(method) != null);
        boolean isEnum = type.getKind() == ElementKind.ENUM;
        if (use == Use.AS_TEXT && hasOwnText && !isEnum) {
            return;
        }
        if (!isEnum && use == Use.AS_TEXT || use == Use.BY_REFLECTION) {
            shown.add(type);
        }
        for (Element member : type.getEnclosedElements()) {
            boolean isComponent = type.getKind() == ElementKind.RECORD
                    && member.getKind() == ElementKind.FIELD
                    && !member.getModifiers().contains(Modifier.STATIC);
            if (use == Use.BY_REFLECTION || isComponent || member.getKind() == ElementKind.ENUM_CONSTANT) {
                shown.add(member);
                expose(member.getKind().isField() ? member.asType() : null, use);
            }
        }
        if (use == Use.BY_REFLECTION && classes.contains(analysis.types().asElement(type.getSuperclass()))) {
            expose(type.getSuperclass(), use);
        }
    }

    private List<TypeMirror> typesOf(TreePath parent, List<? extends ExpressionTree> expressions) {
        return expressions.stream()
                .map(expression -> typeOf(parent, expression))
                .toList();
    }

    private TypeMirror typeOf(TreePath parent, ExpressionTree expression) {
        return analysis.trees().getTypeMirror(new TreePath(parent, expression));
    }
}
