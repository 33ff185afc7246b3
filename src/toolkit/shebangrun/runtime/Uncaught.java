package shebangrun.runtime;

/** Reports what a snippet threw. */
final class Uncaught {
    private Uncaught() {}

    /** {@code place} is the snippet's path:line, and {@code undeclared} the errors about names not yet declared. */
    static void report(Throwable thrown, String place, String undeclared) {
        if (thrown.getClass().getName().equals("jdk.jshell.spi.SPIResolutionException")) {
            System.err.println(place + ": error: this uses something that is not declared yet");
            System.err.print(undeclared);
            return;
        }
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
        if (thrown.getStackTrace().length == 0) {
            System.err.println("\tat " + place);
        }
    }
}
