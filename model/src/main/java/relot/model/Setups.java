package relot.model;

/** Which of the line's two operations are set up in one period. */
public record Setups(boolean manufacturing, boolean remanufacturing) {}
