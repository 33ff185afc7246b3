package shebangrun.jshell.record;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.runtime.Step;

/** Works out whether a tape may redefine a class that is loaded. Only then is the agent worth its start-up time. */
final class Redefinitions {
    private final Map<String, Set<String>> mentions = new HashMap<>();
    private final Set<String> mayBeLoaded = new HashSet<>();

    private Redefinitions() {}

    static boolean of(List<Step> tape) {
        Redefinitions need = new Redefinitions();
        return tape.stream().anyMatch(need::arisesAt);
    }

    private boolean arisesAt(Step step) {
        for (String wrapper : wrappersIn(step.name)) {
            if (step.kind == Step.RUN) {
                reach(wrapper);
            } else if (step.kind == Step.REDEFINE && mayBeLoaded.contains(wrapper)) {
                return true;
            } else {
                String classText = new String(step.data, StandardCharsets.ISO_8859_1);
                mentions.computeIfAbsent(wrapper, name -> new HashSet<>()).addAll(wrappersIn(classText));
            }
        }
        if (step.kind == Step.RESET) {
            mentions.clear();
            mayBeLoaded.clear();
        }
        return false;
    }

    private void reach(String wrapper) {
        for (List<String> pending = new ArrayList<>(List.of(wrapper)); !pending.isEmpty(); ) {
            String next = pending.remove(pending.size() - 1);
            if (mayBeLoaded.add(next)) {
                pending.addAll(mentions.getOrDefault(next, Set.of()));
            }
        }
    }

    private static List<String> wrappersIn(String text) {
        return Evaluator.wrapperNames(text)
                .results()
                .map(name -> name.group().replace('/', '.'))
                .toList();
    }
}
