package shebangrun.jshell.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import shebangrun.classfile.CallerClass;
import shebangrun.classfile.ClassFile;
import shebangrun.runtime.Step;

/** An execution engine that runs nothing: it writes down what JShell asks of it, and answers with dummy values. */
final class StepCollector implements ExecutionControl, ExecutionControlProvider {
    private final Map<String, ClassFile> classes = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private int callCount;

    /** The steps asked for since the last call. */
    List<Step> drain() {
        List<Step> drained = List.copyOf(steps);
        steps.clear();
        return drained;
    }

    @Override
    public void load(ClassBytecodes[] loaded) {
        collect(Step.LOAD, loaded);
    }

    /** Refuses what the JVM would refuse. JShell then makes a new class, as it does in the stock tool. */
    @Override
    public void redefine(ClassBytecodes[] redefined) throws ClassInstallException {
        for (ClassBytecodes code : redefined) {
            ClassFile old = classes.get(code.name());
            if (old == null || !old.hasShapeOf(new ClassFile(code.bytecodes()))) {
                throw new ClassInstallException("the shape of the class has changed", new boolean[redefined.length]);
            }
        }
        collect(Step.REDEFINE, redefined);
    }

    private void collect(char kind, ClassBytecodes[] codes) {
        for (ClassBytecodes code : codes) {
            classes.put(code.name(), new ClassFile(code.bytecodes()));
            steps.add(new Step(kind, code.name(), "", code.bytecodes()));
        }
    }

    @Override
    public String invoke(String className, String methodName) {
        // Each call gets a new caller class, because a caller registers only once, and JShell runs a class again when a
        // variable is declared anew.
        String caller = CallerClass.nameOf(className, ++callCount);
        steps.add(new Step(Step.LOAD, caller, "", CallerClass.of(caller, className, methodName, false)));
        steps.add(Step.ofText(Step.RUN, caller, "", ""));
        return "";
    }

    @Override
    public String varValue(String className, String varName) {
        return "";
    }

    @Override
    public void addToClasspath(String path) {
        steps.add(Step.ofText(Step.ADD_TO_CLASS_PATH, path, "", ""));
    }

    @Override
    public Object extensionCommand(String command, Object argument) throws NotImplementedException {
        throw new NotImplementedException(command);
    }

    @Override
    public void stop() {}

    @Override
    public void close() {}

    @Override
    public String name() {
        return "shebang-run";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return this;
    }
}
