package org.isopleth.core;

/** The environment variable that switches off Isopleth's directives to Java's compiler. */
public final class JitSwitch {
    public static final String VARIABLE = "ISOPLETH_JIT_DIRECTIVES";

    private JitSwitch() {}

    /** Returns whether the directives are wanted. It refuses any value but on and off. */
    public static boolean isOn() {
        return isOn(System.getenv().getOrDefault(VARIABLE, ""));
    }

    static boolean isOn(String given) {
        if (!given.isBlank() && !given.equals("on") && !given.equals("off")) {
            throw new BadInputException(VARIABLE + " needs on or off, not " + given);
        }
        return !given.equals("off");
    }
}
