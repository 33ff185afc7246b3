package shebangrun.exchange;

import java.util.Locale;

/**
 * The keys and fixed values that the TypeScript and this program send each other as {@link Pairs}. The TypeScript
 * declares the same words in drivers/jvm/toolkit/protocol.ts, and a unit test compares the two files. The names that a
 * running script needs are in runtime/RunProtocol.java.
 */
public final class Protocol {
    private Protocol() {}

    /** A key or a fixed value. CLASS_PATH is sent as "class-path". */
    public interface Word {
        String name();

        default String spelling() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public interface Key extends Word {}

    /** The keys of a request to a compiler, and of an editor's question. A key is repeated to give a list. */
    public enum Request implements Key {
        /** The script's path, for messages. */
        SCRIPT,
        /** The folder against which the script's relative paths are resolved. */
        DIRECTORY,
        /** The folder of the toolkit's runtime classes. */
        RUNTIME,
        /** The jar of the rest of the toolkit. */
        COMPILER,
        CLASS_PATH,
        /** One word of the compiler's options. */
        OPTION,
        /** Another source file to compile or to open. */
        SOURCE,

        /** Java: the folder in which javac looks for other sources. */
        SOURCE_ROOT,
        /** Java and Kotlin: a class to start in preference to the others. */
        MAIN,
        /** Java: a class of another source, to start if no class of the script can be started. */
        OTHER_CLASS,
        /** Java: present if the source needs no main method. */
        LIBRARY,

        /** jshell: a start-up file, or a name such as DEFAULT. */
        STARTUP,
        /** jshell: code to load after the start-up files. */
        HELPERS,
        /** jshell: true or false. */
        KEEP_GOING,
        /** jshell: the {@link Engine} that the user insists on. */
        ENGINE,
        /** The prompt: present if the script is Java, and so may declare a package. */
        HAS_PACKAGES,
        /** The prompt: a statement to run after the script. */
        THEN,

        /** Kotlin: the folder for the class files. */
        CLASSES,
        /** Kotlin: the copy of a source that the compiler reads. The script's copy comes first. */
        COPY,
        /** Kotlin: the real file of each copy. */
        PATH,

        /** The editor: the {@link Question}. */
        ASK,
        /** The editor: identifies one of the open scripts. */
        DOCUMENT,
        /** The editor: the script as it has been typed. */
        TEXT,
        /** The editor: an offset in the text. */
        CURSOR,
        /** The editor: the code whose Javadoc is wanted. */
        CODE,
        /** The editor: the simple name of the classes to list, or of the class to write. */
        NAME,
        /** With the question CLASS: a regular expression for a whole line that is a directive. */
        DIRECTIVE
    }

    /** The keys of a compiler's report. */
    public enum Report implements Key {
        /** The text to show if the script does not compile. */
        ERRORS,
        WARNINGS,
        /** The message about an option that javac does not take. */
        BAD_OPTION,

        /** A file that was read. For Kotlin, the source file of the class in the preceding SCRIPT pair. */
        FILE,
        /** A path whose content does not matter, only whether it exists and what its real path is. */
        PLACE,
        /** FOLDER/SUFFIX, if the result depends on which names in the folder have that suffix. */
        LISTING,
        /** An option that names files, and that the script itself may have added. */
        PATH_OPTION,
        /** Present if an annotation processor ran. */
        RAN_PROCESSORS,

        /** Java and Kotlin: the class to start. */
        MAIN_CLASS,

        /** jshell: the {@link Engine} that compiled the script. */
        ENGINE,
        /** jshell: the path:line that made JShell necessary. */
        ENGINE_PLACE,
        /** jshell: what that line does. */
        ENGINE_REASON,
        /** jshell: a module option of an /env command, which the script's JVM needs too. */
        JVM_OPTION,
        /** jshell: present if a part of the script can be compiled only while the script runs. */
        GOES_LIVE,
        /** jshell: a file that the script may rewrite before it opens the file. */
        CHECKED,
        /** jshell and the prompt: an entry that an /env command adds. */
        ADDED_TO_CLASS_PATH,
        /** jshell: present if the script may redefine a class that is loaded. */
        NEEDS_AGENT,
        /** The prompt: a module option of an /env command. */
        MODULE_OPTION,

        /** Kotlin: the name of the compiler's exit code, such as OK. */
        OUTCOME,
        /** Kotlin: what the compiler printed. */
        MESSAGES,
        /** Kotlin: the class of a .kts file. */
        SCRIPT,
        /** Kotlin: true if a .kt file has classes, but no main function. */
        LACKS_MAIN
    }

    /** What an editor can ask about a jshell script. */
    public enum Question implements Word {
        /** The problems that a build would find. */
        CHECK,
        /** The script as one Java class. */
        CLASS,
        /** Each occurrence of a name, and what the name means there. */
        NAMES,
        /** The completions at the cursor. */
        COMPLETE,
        /** The overloads of the call whose opening bracket is at the cursor. */
        SIGNATURES,
        /** The classes with the simple name that is given under NAME. */
        CLASSES,
        /** The Javadoc for some code. */
        DOCUMENT,
        /** Drops what is remembered about the script. */
        FORGET;

        /** Throws IllegalArgumentException if the request asks for anything else. */
        public static Question in(Pairs request) {
            for (Question known : values()) {
                if (request.has(Request.ASK, known)) {
                    return known;
                }
            }
            throw new IllegalArgumentException("unknown question " + request.one(Request.ASK));
        }
    }

    /** The keys of an answer to an editor. PROBLEM and NAME each begin a row, to which the keys after them belong. */
    public enum Answer implements Key {
        /** The exception that kept the question from being answered. */
        FAULT,

        /** The name of a Problem.Kind. */
        PROBLEM,
        /** Where the problem or the name is, as Source.span writes it. */
        AT,
        MESSAGE,
        /** A file on which the problems depend. */
        FILE,

        NAME,
        /** The name of one of javac's ElementKinds, or KEYWORD. */
        KIND,
        SIGNATURE,
        JAVADOC,
        /** The class that must be imported or spelled out before the name can be used. */
        CLASS,
        /** The {@link Naming} of that class. */
        NAMING,
        /** Present if the completions are the names in scope, and not the members of something. */
        IS_OF_SCOPE,

        /** Equal for all names that mean the same thing. */
        SYMBOL,
        /** For a use: code for which JShell finds the Javadoc. */
        EXAMPLE,
        /** For a declaration: the span of all of its text. */
        EXTENT,
        /** For a declaration: its {@link Level}. */
        LEVEL,
        /** For a declaration: true if the running script may use the name as data. */
        IS_SHOWN,
        /** Two symbols on two lines: a method, and a method that it overrides. */
        OVERRIDES,
        ERROR_COUNT,
        /** True if every snippet and command could be read. */
        IS_WHOLE,

        /** The source of the script as one class, whose name is under NAME. */
        TEXT,
        /** Why the script cannot be written as one class. */
        REFUSAL
    }

    /** What compiles a jshell script. */
    public enum Engine implements Word {
        JAVAC,
        JSHELL
    }

    /** Where a name is declared. */
    public enum Level implements Word {
        TOP,
        MEMBER,
        LOCAL
    }

    /** What would happen if the script imported a class. */
    public enum Naming implements Word {
        /** The simple name means nothing yet. */
        FREE,
        /** The import would hide a class that a wildcard import brings into scope. */
        HIDES,
        /** The script declares or imports another class of that name, so only the qualified name will do. */
        TAKEN
    }
}
