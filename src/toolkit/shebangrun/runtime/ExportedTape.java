package shebangrun.runtime;

/**
 * Starts a jshell script that was exported as a jar. The class is not final, so that ExportedMain.stepAside can define
 * a subclass.
 */
public class ExportedTape {
    private ExportedTape() {}

    public static void main(String[] words) throws Exception {
        TapePlayer.play(ExportedMain.readResource(RunProtocol.JAR_TAPE), null, words);
    }
}
