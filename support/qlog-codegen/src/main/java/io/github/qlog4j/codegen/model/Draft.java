package io.github.qlog4j.codegen.model;

/** The output schemas, oldest first. */
public enum Draft {
    V03("0.3"),
    V10("draft-10"),
    V13("draft-13");

    private final String label;

    Draft(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
