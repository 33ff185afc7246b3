package shebangrun.runtime;

/** Starts a jshell script that was exported as a jar. It is not final, for ExportedMain's sake. */
public class ExportedTape {
    private ExportedTape() {}

    public static void main(String[] words) throws Exception {
        TapePlayer.play(ExportedMain.readResource(RunProtocol.JAR_TAPE), null, words);
    }
}
