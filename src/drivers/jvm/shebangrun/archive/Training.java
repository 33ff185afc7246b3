package shebangrun.archive;

import shebangrun.jshell.record.Recorder;
import shebangrun.source.SourceCompiler;

/** Runs both compilers in one JVM, so that one class data archive serves both. */
public final class Training {
    private Training() {}

    /** Takes a folder with a request for each. */
    public static void main(String[] words) throws Exception {
        SourceCompiler.main(new String[] {words[0], words[0] + "/report"});
        Recorder.main(new String[] {words[1], words[1] + "/report"});
    }
}
