package org.pinchoff.shell.extraction;

/** What a FET does with no voltage on its drain. */
public enum ColdState {
    PINCHED_OFF("pinched off"),
    OPEN_CHANNEL("open channel"),
    FORWARD_GATE("forward gate");

    private final String label;

    ColdState(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
