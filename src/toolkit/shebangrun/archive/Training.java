package shebangrun.archive;

import java.nio.file.Path;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Engine;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.record.Recorder;
import shebangrun.runtime.RunProtocol;
import shebangrun.source.SourceCompiler;

/** Runs all compilers in one JVM, so that one class data archive serves them all. */
public final class Training {
    private Training() {}

    /**
     * Takes two folders, each with a request: one for a Java script, and one for a jshell script. The jshell script is
     * compiled twice, by javac and by JShell.
     */
    public static void main(String[] words) throws Exception {
        SourceCompiler.main(new String[] {words[0], words[0] + "/report"});
        Recorder.record(Path.of(words[1]), Path.of(words[1], "report"));
        Pairs request = Pairs.read(Path.of(words[1], RunProtocol.REQUEST_FILE));
        request.add(Request.ENGINE, Engine.JSHELL);
        request.write(Path.of(words[1], RunProtocol.REQUEST_FILE));
        Recorder.main(new String[] {words[1], words[1] + "/report"});
    }
}
